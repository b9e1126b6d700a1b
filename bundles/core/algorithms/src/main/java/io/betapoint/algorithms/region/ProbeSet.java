package io.betapoint.algorithms.region;

import io.betapoint.numerics.Vectors;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One set of probes at one reach. A probe that fails goes back into the queue, so the set ends only when all are safe.
 */
final class ProbeSet {
    /** A probe without a value is tried again nearer the origin, by this factor. */
    private static final double RETREAT = 0.6;

    /** Two retreats bring a probe from five standard deviations to under two, where a model should have values. */
    private static final int MAX_RETREATS = 2;

    private final int dimension;
    private final double reach;
    private final Deque<Probe> pending;
    private final Map<Probe, double[]> sentAhead = new HashMap<>();
    private int safe;
    private int undefined;

    ProbeSet(int dimension, double reach, List<Probe> probes) {
        this.dimension = dimension;
        this.reach = reach;
        this.pending = new ArrayDeque<>(probes);
    }

    /** The reliability index for which the probes are placed. */
    double reach() {
        return reach;
    }

    int pending() {
        return pending.size();
    }

    /** The pending probes whose calls are yet to be made. */
    int unsent() {
        return pending.size() - sentAhead.size();
    }

    int safe() {
        return safe;
    }

    /** Places the probes that are left, and sends them out with the next call. Returns how many had not been sent. */
    int sendAhead(List<FailureRegion> regions, CallArchive archive) {
        if (!archive.rounds().isShared()) {
            return 0;
        }
        List<double[]> points = pending.stream()
                .filter(probe -> !sentAhead.containsKey(probe))
                .limit(CallArchive.batchSize(archive.rounds().batch() - 1, dimension))
                .map(probe ->
                        sentAhead.computeIfAbsent(probe, any -> ProbePlacement.place(probe, dimension, reach, regions)))
                .toList();
        archive.require(points.size(), points::get);
        return points.size();
    }

    private double[] place(Probe probe, List<FailureRegion> regions) {
        double[] sent = sentAhead.remove(probe);
        return sent != null ? sent : ProbePlacement.place(probe, dimension, reach, regions);
    }

    /** Evaluates the next probes together, placed outside these regions. */
    List<Observation> next(int size, List<FailureRegion> regions, RareEvent event, CallArchive archive) {
        List<Probe> probes = Stream.generate(pending::remove)
                .limit(Math.min(pending.size(), CallArchive.batchSize(size, dimension)))
                .toList();
        List<Observation> calls =
                evaluate(probes.stream().map(probe -> place(probe, regions)).toList(), archive);
        for (int k = 0; k < calls.size(); k++) {
            if (!calls.get(k).hasValue()) {
                undefined++;
            } else if (!event.occurs(calls.get(k))) {
                safe++;
            } else if (probes.get(k).attempt() < ProbePlacement.MAX_ATTEMPTS) {
                pending.add(probes.get(k)
                        .retried(archive.rounds().attemptsAfter(probes.get(k).attempt())));
            }
        }
        return calls;
    }

    private static List<Observation> evaluate(List<double[]> points, CallArchive archive) {
        List<Observation> calls = new ArrayList<>(archive.call(points));
        for (int retreat = 0; retreat < MAX_RETREATS; retreat++) {
            int[] lacking = IntStream.range(0, calls.size())
                    .filter(k -> !calls.get(k).hasValue())
                    .toArray();
            List<Observation> nearer = archive.call(IntStream.of(lacking)
                    .mapToObj(k -> Vectors.times(RETREAT, calls.get(k).u()))
                    .toList());
            IntStream.range(0, lacking.length).forEach(k -> calls.set(lacking[k], nearer.get(k)));
        }
        return calls;
    }

    /** What was searched, in words for the result. */
    String description() {
        return String.format(
                Locale.ROOT,
                "searched for other failure regions up to beta %.1f: %,d far points outside the known ones were safe%s",
                reach,
                safe,
                undefined > 0 ? ", and the model had no value at " + undefined : "");
    }
}
