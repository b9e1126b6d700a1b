package io.betapoint.reduction.subspace;

import io.betapoint.api.NotANumberException;
import io.betapoint.api.method.Context;
import io.betapoint.numerics.OrthonormalBasis;
import io.betapoint.numerics.RandomStream;
import io.betapoint.numerics.Vectors;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Measures how much the directions outside a subspace change g near one {@link SurfacePoint}. Each of a few points
 * beside it is moved both ways by a step at right angles to the subspace. If g depends on the subspace alone, nothing
 * changes.
 */
final class ComplementProbe {
    /** Eight pairs give the effect of one missed direction within a factor of about two, for 24 calls. */
    private static final int PAIRS = 8;

    /** A single direction is tested with steps of the usual size, so fewer pairs do. */
    private static final int PAIRS_ALONG_DIRECTION = 3;

    final SurfacePoint point;

    private final List<double[]> bases;
    private final List<double[]> probes = new ArrayList<>();
    /** The change of g at each probe, over the slope at the point. */
    private final double[] moves;

    private ComplementProbe(SurfacePoint point, List<double[]> bases, List<double[]> steps) {
        this.point = point;
        this.bases = bases;
        for (int k = 0; k < bases.size(); k++) {
            probes.add(Vectors.plus(bases.get(k), 1, steps.get(k)));
            probes.add(Vectors.plus(bases.get(k), -1, steps.get(k)));
        }
        double[] values =
                point.g().values(Stream.concat(probes.stream(), bases.stream()).toList());
        moves = IntStream.range(0, probes.size())
                .mapToDouble(k -> (values[k] - values[probes.size() + k / 2]) / point.slope())
                .toArray();
        if (!Vectors.isFinite(moves)) {
            throw new NotANumberException("the limit state has no finite value near the design point");
        }
    }

    /** Takes standard normal steps in all the dropped directions at once. */
    static List<ComplementProbe> of(
            List<SurfacePoint> points, OrthonormalBasis basis, RandomStream random, Context context) {
        List<Supplier<ComplementProbe>> probes = new ArrayList<>();
        for (SurfacePoint point : points) {
            List<double[]> bases = Stream.generate(() -> point.drawBeside(basis, random))
                    .limit(PAIRS)
                    .toList();
            List<double[]> steps = Stream.generate(() -> basis.remainder(random.normal(point.u().length)))
                    .limit(PAIRS)
                    .toList();
            probes.add(() -> new ComplementProbe(point, bases, steps));
        }
        return context.inLockstep(probes);
    }

    /** Takes steps of one standard deviation along one unit vector, from the same points. */
    ComplementProbe along(double[] direction) {
        return new ComplementProbe(
                point, bases.subList(0, PAIRS_ALONG_DIRECTION), Collections.nCopies(PAIRS_ALONG_DIRECTION, direction));
    }

    /** The relative change of the total probability at all the points that this probe's moves would make. */
    double effect(List<SurfacePoint> all) {
        double largest =
                all.stream().mapToDouble(SurfacePoint::logProbability).max().orElseThrow();
        double total = all.stream()
                .mapToDouble(each -> Math.exp(each.logProbability() - largest))
                .sum();
        return (Math.exp(point.logProbabilityAfter(moves) - largest) - Math.exp(point.logProbability() - largest))
                / total;
    }

    /** The part of the moves' mean square that changes sign with the step, and so comes from a slope. */
    double oddShare() {
        return IntStream.range(0, bases.size())
                        .mapToDouble(k -> Math.pow(moves[2 * k] - moves[2 * k + 1], 2) / 2)
                        .sum()
                / Vectors.dot(moves, moves);
    }

    /** The probe at which g changed most. */
    double[] worstProbe() {
        return probes.get(Vectors.largest(moves, 1)[0]);
    }
}
