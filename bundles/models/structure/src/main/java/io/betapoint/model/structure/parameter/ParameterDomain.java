package io.betapoint.model.structure.parameter;

import io.betapoint.api.Spec;
import io.betapoint.model.structure.field.RandomField;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The admissible values of a structure's parameters: all are finite, and section properties are positive. */
public final class ParameterDomain {
    private final StructureParameters parameters;
    private final List<Property> properties;
    private final int[] varying;
    private final int[] positive;
    private final BitSet mustBePositive = new BitSet();

    /** Refuses a constant property that is not positive. */
    public ParameterDomain(StructureParameters parameters, List<Property> properties) {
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

    public boolean contains(double[] values) {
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

    /** Writes NaN in the row at each sample whose parameters are not admissible. */
    public void markInvalid(StructureParameters.Samples samples, double[] row) {
        Map<RandomField, Boolean> provenPositive = new HashMap<>();
        for (int slot : varying) {
            RandomField.At at = parameters.field(slot).orElse(null);
            // A field's values are costly, so skip them where they need not be positive or a bound shows that they are.
            if (at != null
                    && (!mustBePositive.get(slot)
                            || provenPositive.computeIfAbsent(at.field(), samples::isProvenPositive))) {
                continue;
            }
            double lowerBound = mustBePositive.get(slot) ? 0 : Double.NEGATIVE_INFINITY;
            double[] values = samples.row(slot);
            for (int s = 0; s < samples.size(); s++) {
                if (!(values[s] > lowerBound && values[s] < Double.POSITIVE_INFINITY)) {
                    row[s] = Double.NaN;
                }
            }
        }
    }

    /** Describes the first value that is not admissible, if there is one. */
    public Optional<String> fault(double[] values) {
        return Arrays.stream(varying)
                .filter(slot -> !Double.isFinite(values[slot]))
                .mapToObj(slot -> "the structure's " + parameters.source(slot) + " is " + values[slot])
                .findFirst()
                .or(() -> properties.stream()
                        .filter(property -> values[property.slot()] <= 0)
                        .findFirst()
                        .map(property -> property.fault(values)));
    }

    /** A property of a member or element that must be positive, with the key that the user wrote for it. */
    public record Property(int slot, String owner, String key, Spec source) {
        String fault(double[] values) {
            return owner + " has " + key + " = " + values[slot] + ", which is not positive";
        }
    }
}
