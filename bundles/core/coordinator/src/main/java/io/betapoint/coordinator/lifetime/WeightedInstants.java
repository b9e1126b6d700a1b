package io.betapoint.coordinator.lifetime;

import java.util.function.Consumer;

/** The total weight of some failures, and the heaviest of them. */
final class WeightedInstants {
    private double total;
    private double heaviest;
    private Consumer<PlaneCatalogue> addHeaviest = catalogue -> {};

    void add(double[] point, CriticalInstant instant, double weight) {
        total += weight;
        if (weight > heaviest) {
            heaviest = weight;
            addHeaviest = catalogue -> catalogue.addFailure(point, instant.time(), instant.acting());
        }
    }

    double total() {
        return total;
    }

    /** Adds the region of the heaviest failure to the planes. */
    void addTo(PlaneCatalogue catalogue) {
        addHeaviest.accept(catalogue);
    }
}
