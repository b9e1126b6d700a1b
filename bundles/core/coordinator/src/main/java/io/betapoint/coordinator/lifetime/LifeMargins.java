package io.betapoint.coordinator.lifetime;

import io.betapoint.api.method.TimeVariant.Kind;
import io.betapoint.api.method.TimeVariant.Load;
import io.betapoint.coordinator.lifetime.PlaneSurrogate.Face;
import io.betapoint.coordinator.lifetime.PlaneSurrogate.HalfSpaceParts;
import io.betapoint.numerics.RandomStream;
import io.betapoint.numerics.Seeds;
import io.betapoint.numerics.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** What the planes predict for one life: its least margin by each horizon, and the instants that decide that. */
final class LifeMargins {
    /**
     * Within one segment a process rises above its score by less than this, in all but one of 100,000 segments. It is
     * 4.5 times the std of the change over a segment, which is 0.35 for both kinds of process.
     */
    private static final double MAX_RISE = 1.6;

    /** Instants keep this share of their segment from its ends, where g may jump at the same time as a load. */
    private static final double INSET = 1e-7;

    private static final double NO_PLANE = 2 * OffsetProfile.MAX_OFFSET;

    private final PlaneSurrogate surrogate;
    private final List<Load> laws;
    private final LifeLoads loads;
    private final Timeline timeline;
    private final long seed;
    private final double[] lasting;
    private final double[] lastingEffects;
    private final double[][] loadEffects;
    private final double[] margins;
    private final byte[] faces;
    private final double[] least;
    private final int[] records;

    LifeMargins(PlaneSurrogate surrogate, double[] lasting, LifeLoads loads, long seed) {
        this.surrogate = surrogate;
        this.loads = loads;
        this.seed = seed;
        this.lasting = lasting;
        laws = surrogate.model().space().loads();
        timeline = loads.timeline();
        margins = new double[timeline.size()];
        faces = new byte[timeline.size()];
        Arrays.fill(margins, NO_PLANE);
        lastingEffects = new double[surrogate.faces().size()];
        loadEffects = new double[lastingEffects.length][];
        double rise = 0;
        for (int j = 0; j < lastingEffects.length; j++) {
            Face face = surrogate.faces().get(j);
            lastingEffects[j] = Vectors.dot(face.lasting(), lasting);
            loadEffects[j] = loads.sum(face.byLoad());
            lower(j, face);
            rise = Math.max(
                    rise,
                    MAX_RISE
                            * Math.sqrt(
                                    variance(face, Kind.GAUSSIAN_PROCESS) + variance(face, Kind.EXPONENTIAL_PROCESS)));
        }
        least = new double[surrogate.model().horizons().size()];
        records = new int[least.length];
        findRecords(rise);
    }

    private double variance(Face face, Kind kind) {
        double sum = 0;
        for (int i = 0; i < laws.size(); i++) {
            sum += laws.get(i).kind() == kind ? face.byLoad()[i] * face.byLoad()[i] : 0;
        }
        return sum;
    }

    private void lower(int index, Face face) {
        double[] effects = loadEffects[index];
        double[] offsets = face.offsets();
        double ofLasting = lastingEffects[index];
        long needed = face.plane().acting();
        double[] ofCorner = face.sides().isEmpty() ? new double[0] : cornerMargins(face);
        for (int k = 0; k < margins.length; k++) {
            double margin = ofCorner.length > 0 ? ofCorner[k] : offsets[timeline.parent(k)] - ofLasting - effects[k];
            if (margin < margins[k] && loads.act(needed, k)) {
                margins[k] = margin;
                faces[k] = (byte) index;
            }
        }
    }

    private double[] cornerMargins(Face face) {
        double[] largest = new double[margins.length];
        Arrays.fill(largest, Double.NEGATIVE_INFINITY);
        for (HalfSpaceParts side : face.sides()) {
            double[] effects = loads.sum(side.byLoad());
            double base = side.base() - Vectors.dot(side.lasting(), lasting);
            Arrays.setAll(
                    largest,
                    k -> Math.max(largest[k], base + side.rate() * face.offsets()[timeline.parent(k)] - effects[k]));
        }
        return largest;
    }

    private void findRecords(double rise) {
        Arrays.fill(least, NO_PLANE);
        Arrays.fill(records, -1);
        double soFar = NO_PLANE;
        for (int k = 0; k < margins.length; k++) {
            if (margins[k] - rise < soFar) {
                margins[k] = rise > 0 ? worstInstant(k).margin() : margins[k];
                if (margins[k] < soFar) {
                    soFar = margins[k];
                    least[horizon(k)] = soFar;
                    records[horizon(k)] = k;
                }
            }
        }
        for (int h = 1; h < least.length; h++) {
            least[h] = Math.min(least[h], least[h - 1]);
        }
    }

    private int horizon(int segment) {
        return surrogate.horizon(timeline.parent(segment));
    }

    /** The least margin by each horizon. */
    double[] least() {
        return least;
    }

    /** The part of a plane's normal times the point that comes from the loads, for each segment. */
    double[] loadEffects(int face) {
        return loadEffects[face];
    }

    /** The instant of the least margin in the whole life. */
    CriticalInstant worstInstant() {
        return worstInstant(Math.max(0, Arrays.stream(records).max().orElse(0)));
    }

    /**
     * The instants at which the margin is the least so far, and those that come nearest to that.
     *
     * @param runnersUp how many of the latter are wanted
     */
    List<CriticalInstant> criticalInstants(int runnersUp) {
        LowestRanks nearest = new LowestRanks(runnersUp);
        // Going backward meets the worst instants of a structure that wears first, so that few others enter.
        for (int k = margins.length - 1; k >= 0; k--) {
            if (margins[k] < nearest.limit()) {
                double rank = margins[k] - Math.min(0, least[horizon(k)]);
                if (rank < nearest.limit() && records[horizon(k)] != k && !repeats(k)) {
                    nearest.add(k, rank);
                }
            }
        }
        List<CriticalInstant> instants = new ArrayList<>();
        IntStream.concat(Arrays.stream(records).filter(k -> k >= 0), nearest.items())
                .forEach(k -> instants.add(worstInstant(k)));
        return instants;
    }

    /** Whether g is known to be the same as in the segment before, which a horizon has only cut off. */
    private boolean repeats(int segment) {
        boolean same =
                segment > 0 && !surrogate.model().timeMatters() && loads.acting(segment) == loads.acting(segment - 1);
        for (int i = 0; same && i < laws.size(); i++) {
            LoadHistory history = loads.histories().get(i);
            same = history instanceof SteppedHistory && history.scores()[segment] == history.scores()[segment - 1];
        }
        return same;
    }

    /**
     * Instants that the planes have not chosen: where each load is largest and least, anywhere in the worst segment,
     * and anywhere at all.
     */
    List<CriticalInstant> auditInstants(RandomStream random) {
        List<Integer> segments = new ArrayList<>();
        for (LoadHistory history : loads.histories()) {
            double[] scores = history.scores();
            int largest = 0;
            int smallest = 0;
            for (int k = 1; k < margins.length; k++) {
                largest = scores[k] > scores[largest] ? k : largest;
                smallest = scores[k] < scores[smallest] ? k : smallest;
            }
            segments.addAll(List.of(largest, smallest));
        }
        if (surrogate.model().timeMatters()) {
            segments.add(Math.max(0, Arrays.stream(records).max().orElse(0)));
            IntStream.range(0, 3)
                    .forEach(k -> segments.add(timeline.segmentAt(
                            random.uniform() * surrogate.model().end())));
        }
        return segments.stream()
                .map(k -> {
                    double t = timeline.start(k) + random.uniform() * timeline.length(k);
                    return instant(k, t, loads.at(k, t), true);
                })
                .toList();
    }

    private CriticalInstant instant(int segment, double t, double[] scores, boolean isAudit) {
        return new CriticalInstant(
                t,
                horizon(segment),
                loads.acting(segment),
                scores,
                margin(segment, t, scores),
                faces[segment],
                isAudit);
    }

    private double margin(int segment, double t, double[] scores) {
        Face face = surrogate.faces().get(faces[segment]);
        if (!loads.act(face.plane().acting(), segment)) {
            return NO_PLANE;
        }
        double offset = face.plane().offsets().at(t);
        double margin = face.sides().isEmpty()
                ? offset - lastingEffects[faces[segment]] - Vectors.dot(face.byLoad(), scores)
                : Double.NEGATIVE_INFINITY;
        for (HalfSpaceParts side : face.sides()) {
            margin = Math.max(
                    margin,
                    side.base()
                            + side.rate() * offset
                            - Vectors.dot(side.lasting(), lasting)
                            - Vectors.dot(side.byLoad(), scores));
        }
        return margin;
    }

    /** The instant of a segment at which its plane has the least margin. */
    private CriticalInstant worstInstant(int segment) {
        Face face = surrogate.faces().get(faces[segment]);
        double start = timeline.start(segment) + INSET * timeline.length(segment);
        double length = (1 - 2 * INSET) * timeline.length(segment);
        CriticalInstant first = instant(segment, start, loads.at(segment, start), false);
        CriticalInstant last = instant(segment, start + length, loads.at(segment, start + length), false);
        if (length > 0 && variance(face, Kind.EXPONENTIAL_PROCESS) > 0) {
            return bridgePeak(segment, face, first.margin(), last.margin());
        }
        CriticalInstant worse = first.margin() < last.margin() ? first : last;
        if (length == 0 || variance(face, Kind.GAUSSIAN_PROCESS) == 0) {
            return worse;
        }
        double middle = timeline.middle(segment);
        double curvature = first.margin() + last.margin() - 2 * margin(segment, middle, loads.at(segment, middle));
        double vertex = middle + length * (first.margin() - last.margin()) / (4 * curvature);
        return curvature > 0 && Math.abs(vertex - middle) < length / 2
                ? instant(segment, vertex, loads.at(segment, vertex), false)
                : worse;
    }

    /** Draws the lowest point of the margin between its ends, as that of a Brownian bridge (Glasserman 2003, 6.4). */
    private CriticalInstant bridgePeak(int segment, Face face, double first, double last) {
        double[] covariances = new double[laws.size()];
        for (int i = 0; i < covariances.length; i++) {
            boolean rough = laws.get(i).kind() == Kind.EXPONENTIAL_PROCESS;
            covariances[i] = rough
                    ? face.byLoad()[i]
                            * 2
                            * timeline.length(segment)
                            / laws.get(i).timeScale()
                    : 0;
        }
        double variance = Vectors.dot(covariances, face.byLoad());
        double uniform = ((Seeds.derive(seed, segment) >>> 11) + 0.5) * 0x1p-53;
        double range = Math.sqrt((first - last) * (first - last) - 2 * variance * Math.log(uniform));
        double lowest = (first + last - range) / 2;
        double share = (first - lowest) / range;
        double t = timeline.start(segment) + share * timeline.length(segment);
        double dip = first + share * (last - first) - lowest;
        return instant(segment, t, Vectors.plus(loads.at(segment, t), dip / variance, covariances), false);
    }
}
