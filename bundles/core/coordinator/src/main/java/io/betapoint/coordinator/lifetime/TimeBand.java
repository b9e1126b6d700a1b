package io.betapoint.coordinator.lifetime;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Segments of the shared timeline in which one plane is about equally far from failure. They need not be neighbours.
 */
final class TimeBand {
    /** Over this range of offsets the probability of an instant changes by a factor of about 10. */
    private static final double OFFSET_RANGE = 0.6;

    /**
     * The shares of the life, after what it has survived, at which new bands begin, so that the early curve has some.
     */
    private static final double[] PERIODS = {0, 1 / 64.0, 1 / 16.0, 1 / 4.0, 1 / 2.0};

    private final int face;
    private final int[] segments;
    private final double[] lengthsUpTo;
    private final double offset;
    private final Timeline timeline;

    private TimeBand(int face, int[] segments, double[] offsets, Timeline timeline) {
        this.face = face;
        this.segments = segments;
        this.timeline = timeline;
        lengthsUpTo = Arrays.stream(segments).mapToDouble(timeline::length).toArray();
        for (int k = 1; k < segments.length; k++) {
            lengthsUpTo[k] += lengthsUpTo[k - 1];
        }
        offset = Arrays.stream(segments).mapToDouble(k -> offsets[k]).min().orElseThrow();
    }

    static List<TimeBand> of(PlaneSurrogate surrogate) {
        LifeModel model = surrogate.model();
        Timeline timeline = surrogate.timeline();
        double from = model.horizons().time(Math.max(0, model.horizons().survived()));
        IntUnaryOperator period = k -> {
            int passed = 0;
            for (double share : PERIODS) {
                passed += timeline.middle(k) > from + share * (model.end() - from) ? 1 : 0;
            }
            return passed;
        };
        List<TimeBand> bands = new ArrayList<>();
        for (int face = 0; face < surrogate.faces().size(); face++) {
            double[] offsets = surrogate.faces().get(face).offsets();
            double least = Math.max(0, Arrays.stream(offsets).min().orElseThrow());
            Map<Integer, IntStream.Builder> members = new TreeMap<>();
            for (int k = 1; k < offsets.length; k++) {
                int range = (int) (Math.max(0, offsets[k] - least) / OFFSET_RANGE);
                if (offsets[k] < OffsetProfile.MAX_OFFSET) {
                    members.computeIfAbsent(
                                    range * (PERIODS.length + 1) + period.applyAsInt(k), any -> IntStream.builder())
                            .add(k);
                }
            }
            for (IntStream.Builder band : members.values()) {
                bands.add(new TimeBand(face, band.build().toArray(), offsets, timeline));
            }
        }
        return bands;
    }

    int face() {
        return face;
    }

    IntStream segments() {
        return Arrays.stream(segments);
    }

    double length() {
        return lengthsUpTo[segments.length - 1];
    }

    /** The plane's least offset in the band. */
    double offset() {
        return offset;
    }

    /** The time below which this share of the band lies. */
    double time(double share) {
        int found = Arrays.binarySearch(lengthsUpTo, share * length());
        int k = Math.min(segments.length - 1, found >= 0 ? found : -found - 1);
        return timeline.end(segments[k]) - (lengthsUpTo[k] - share * length());
    }
}
