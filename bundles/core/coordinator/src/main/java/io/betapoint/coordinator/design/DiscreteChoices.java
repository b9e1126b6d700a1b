package io.betapoint.coordinator.design;

import io.betapoint.api.DesignVariable;
import io.betapoint.api.Interval;
import io.betapoint.api.design.Choices;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.LongToDoubleFunction;

/** The whole numbers of a range, or the entries of a catalogue. */
final class DiscreteChoices implements Choices {
    private final long count;
    private final LongToDoubleFunction values;

    private DiscreteChoices(long count, LongToDoubleFunction values) {
        this.count = count;
        this.values = values;
    }

    /** Empty for a continuous variable. */
    static Optional<Choices> of(DesignVariable variable, Interval bounds) {
        List<Double> catalogue = variable.values();
        if (!catalogue.isEmpty()) {
            return Optional.of(new DiscreteChoices(catalogue.size(), index -> catalogue.get((int) index)));
        }
        if (!variable.isInteger()) {
            return Optional.empty();
        }
        double first = Math.ceil(bounds.lower());
        double last = Math.floor(bounds.upper());
        if (last <= first) {
            throw variable.lower()
                    .error(variable.name() + " is an integer, so its bounds must hold at least two whole numbers");
        }
        return Optional.of(new DiscreteChoices((long) (last - first) + 1, index -> first + (double) index));
    }

    @Override
    public long count() {
        return count;
    }

    @Override
    public double value(long index) {
        return values.applyAsDouble(Objects.checkIndex(index, count));
    }

    @Override
    public long nearest(double number) {
        long below = 0;
        long above = count - 1;
        while (above - below > 1) {
            long middle = below + (above - below) / 2;
            if (value(middle) <= number) {
                below = middle;
            } else {
                above = middle;
            }
        }
        return number - value(below) < value(above) - number ? below : above;
    }
}
