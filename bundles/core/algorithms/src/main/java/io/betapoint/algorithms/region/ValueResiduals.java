package io.betapoint.algorithms.region;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Follows the safe points whose value is far below what the known planes predict. Another mode decides the value there,
 * and may fail nearby. Each point is judged against the others of its batch, which share the known modes' nonlinearity.
 */
final class ValueResiduals {
    /** A value is followed if, relative to its prediction, it is below this share of the batch's median. */
    private static final double MAX_SHARE = 0.5;

    /** Where the others are predicted closely, a smaller residual counts: this many median deviations, and 10% more. */
    private static final double DEVIATIONS = 8;

    private static final double MIN_RESIDUAL = 0.1;

    /** After this many points in a row have shown no new mode, the others are put down to nonlinearity. */
    private static final int MAX_IDLE = 3;

    private final RareEvent event;
    private final RegionCatalogue catalogue;
    private final Lookahead lookahead;
    private int idle;
    private List<Observation> batch = List.of();
    private double reach;

    /** The calls whose searches have been begun ahead, and which are followed before the others. */
    private List<Observation> first = List.of();

    ValueResiduals(RareEvent event, RegionCatalogue catalogue, Lookahead lookahead) {
        this.lookahead = lookahead;
        this.event = event;
        this.catalogue = catalogue;
    }

    /**
     * Takes the calls of a batch, to be followed later. Under {@code --batch}, the searches from the likeliest of them
     * advance in the background until then.
     */
    void add(List<Observation> calls, double reach) {
        batch = calls;
        this.reach = reach;
        first = lookahead.isActive()
                ? outliers(calls).calls().stream().limit(MAX_IDLE - idle).toList()
                : List.of();
        lookahead.inBackground(first, (copy, call) -> copy.followResidual(call, reach));
    }

    /** Follows the calls that were added last, unless that has been done. */
    void follow() {
        lookahead.inBackground(List.of(), (copy, call) -> false);
        Outliers outliers = outliers(batch);
        Deque<Observation> open = new ArrayDeque<>(Stream.concat(first.stream(), outliers.calls().stream())
                .distinct()
                .toList());
        // The planes that an earlier point has added may explain a later one too.
        Predicate<Observation> unexplained =
                call -> idle < MAX_IDLE && (first.contains(call) || relativeValue(call) < outliers.bar());
        while (idle < MAX_IDLE && !open.isEmpty()) {
            List<Observation> together = Stream.generate(open::remove)
                    .limit(Math.min(open.size(), MAX_IDLE - idle))
                    .toList();
            lookahead.prefetch(
                    together.stream().filter(unexplained).toList(), (copy, call) -> copy.followResidual(call, reach));
            for (Observation call : together) {
                if (unexplained.test(call)) {
                    idle = catalogue.followResidual(call, reach) ? 0 : idle + 1;
                }
            }
        }
        batch = List.of();
        first = List.of();
    }

    private Outliers outliers(List<Observation> batch) {
        List<Residual> lowestFirst = batch.stream()
                .filter(call -> idle < MAX_IDLE && call.hasValue() && !event.occurs(call))
                .map(call -> new Residual(call, relativeValue(call)))
                .filter(residual -> Double.isFinite(residual.share()))
                .sorted(Comparator.comparingDouble(Residual::share))
                .toList();
        if (lowestFirst.isEmpty()) {
            return new Outliers(List.of(), 0);
        }
        int middle = lowestFirst.size() / 2;
        double usual = Math.min(1, lowestFirst.get(middle).share());
        double scatter = lowestFirst.stream()
                .mapToDouble(residual -> Math.abs(residual.share() - usual))
                .sorted()
                .toArray()[middle];
        double bar = Math.max(MAX_SHARE * usual, usual - MIN_RESIDUAL - DEVIATIONS * scatter);
        return new Outliers(
                lowestFirst.stream()
                        .filter(residual -> residual.share() < bar)
                        .map(Residual::call)
                        .toList(),
                bar);
    }

    /** The margin over the predicted one; NaN where no positive margin is predicted. */
    private double relativeValue(Observation call) {
        double predicted = catalogue.predictedMargin(call.u());
        return predicted > 0 && Double.isFinite(predicted) ? event.margin(call.outputs()) / predicted : Double.NaN;
    }

    /** The calls whose relative value is below the bar, lowest first. */
    private record Outliers(List<Observation> calls, double bar) {}

    private record Residual(Observation call, double share) {}
}
