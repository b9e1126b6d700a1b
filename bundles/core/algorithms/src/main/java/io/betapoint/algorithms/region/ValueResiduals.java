package io.betapoint.algorithms.region;

import java.util.Comparator;
import java.util.List;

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
    private int idle;

    ValueResiduals(RareEvent event, RegionCatalogue catalogue) {
        this.event = event;
        this.catalogue = catalogue;
    }

    void follow(List<Observation> batch, double reach) {
        List<Residual> lowestFirst = batch.stream()
                .filter(call -> idle < MAX_IDLE && call.hasValue() && !event.occurs(call))
                .map(call -> new Residual(call, relativeValue(call)))
                .filter(residual -> Double.isFinite(residual.share()))
                .sorted(Comparator.comparingDouble(Residual::share))
                .toList();
        if (lowestFirst.isEmpty()) {
            return;
        }
        int middle = lowestFirst.size() / 2;
        double usual = Math.min(1, lowestFirst.get(middle).share());
        double scatter = lowestFirst.stream()
                .mapToDouble(residual -> Math.abs(residual.share() - usual))
                .sorted()
                .toArray()[middle];
        double bar = Math.max(MAX_SHARE * usual, usual - MIN_RESIDUAL - DEVIATIONS * scatter);
        for (Residual residual : lowestFirst) {
            // The planes that an earlier point has added may explain this one too.
            if (idle < MAX_IDLE && residual.share() < bar && relativeValue(residual.call()) < bar) {
                idle = catalogue.followResidual(residual.call(), reach) ? 0 : idle + 1;
            }
        }
    }

    /** The margin over the predicted one; NaN where no positive margin is predicted. */
    private double relativeValue(Observation call) {
        double predicted = catalogue.predictedMargin(call.u());
        return predicted > 0 && Double.isFinite(predicted) ? event.margin(call.outputs()) / predicted : Double.NaN;
    }

    private record Residual(Observation call, double share) {}
}
