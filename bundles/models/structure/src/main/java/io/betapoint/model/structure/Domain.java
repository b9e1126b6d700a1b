package io.betapoint.model.structure;

import io.betapoint.api.Spec;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The values that the slots may take: all finite, and the properties of sections positive. */
final class Domain {
    private final Parameters parameters;
    private final List<Property> properties;
    private final int[] varying;
    private final int[] positive;
    private final BitSet mustBePositive = new BitSet();

    /** Refuses a constant property that is not positive. */
    Domain(Parameters parameters, List<Property> properties) {
        this.parameters = parameters;
        this.properties = properties;
        for (Property property : properties) {
            mustBePositive.set(property.slot());
            if (parameters.constant(property.slot()) <= 0) {
                throw property.source().error(property.fault(parameters.constants()) + "; give it a value above 0");
            }
        }
        varying = parameters.varying();
        positive = mustBePositive.stream().filter(parameters::varies).toArray();
    }

    boolean holds(double[] values) {
        for (int slot : varying) {
            if (!Double.isFinite(values[slot])) {
                return false;
            }
        }
        for (int slot : positive) {
            if (values[slot] <= 0) {
                return false;
            }
        }
        return true;
    }

    /** Writes NaN in a row at each sample where the slots are outside the domain. */
    void spoil(Parameters.Samples samples, double[] row) {
        Map<RandomField, Boolean> sure = new HashMap<>();
        for (int slot : varying) {
            RandomField.At at = parameters.field(slot).orElse(null);
            if (at != null
                    && (!mustBePositive.get(slot) || sure.computeIfAbsent(at.field(), samples::isSurelyPositive))) {
                continue;
            }
            double least = mustBePositive.get(slot) ? 0 : Double.NEGATIVE_INFINITY;
            double[] values = samples.row(slot);
            for (int s = 0; s < samples.size(); s++) {
                if (!(values[s] > least && values[s] < Double.POSITIVE_INFINITY)) {
                    row[s] = Double.NaN;
                }
            }
        }
    }

    Optional<String> fault(double[] values) {
        return Arrays.stream(varying)
                .filter(slot -> !Double.isFinite(values[slot]))
                .mapToObj(slot -> "the structure's " + parameters.source(slot) + " is " + values[slot])
                .findFirst()
                .or(() -> properties.stream()
                        .filter(property -> values[property.slot()] <= 0)
                        .findFirst()
                        .map(property -> property.fault(values)));
    }

    /** A number of a member or element that must be positive, under the key that the user wrote. */
    record Property(int slot, String owner, String key, Spec source) {
        String fault(double[] values) {
            return owner + " has " + key + " = " + values[slot] + ", which is not positive";
        }
    }
}
