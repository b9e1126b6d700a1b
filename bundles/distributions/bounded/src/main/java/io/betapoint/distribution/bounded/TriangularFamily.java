package io.betapoint.distribution.bounded;

import io.betapoint.api.Interval;
import io.betapoint.api.ParameterSet;
import io.betapoint.api.Service;
import io.betapoint.api.distribution.Distribution;
import io.betapoint.api.distribution.DistributionFamily;
import io.betapoint.api.distribution.Parameters;
import io.betapoint.probability.family.SimpleFamily;
import java.util.Map;
import org.osgi.service.component.annotations.Component;

/** A density that rises in a line from lower to mode, and falls in one to upper. */
@Component(service = DistributionFamily.class, property = Service.NAME + "=triangular")
public final class TriangularFamily extends SimpleFamily {
    public TriangularFamily() {
        super("Triangular", ParameterSet.of("lower", "mode", "upper"));
    }

    @Override
    public Distribution create(Parameters parameters) {
        Interval range = Bounded.range(parameters);
        double mode = parameters.number("mode");
        if (!range.contains(mode)) {
            throw parameters.error("mode", "mode must lie between lower and upper, but is " + mode);
        }
        double width = range.upper() - range.lower();
        return new Bounded(
                range,
                new Triangle((mode - range.lower()) / width),
                new Triangle((range.upper() - mode) / width),
                Map.of("mode", mode));
    }

    /** Past the peak, the forms avoid 1 - (1 - d)^2, which would lose the tail when the peak is at the end. */
    private record Triangle(double peak) implements Bounded.Side {
        @Override
        public double density(double d) {
            return d < peak ? 2 * d / peak : 2 * (1 - d) / (1 - peak);
        }

        @Override
        public double within(double d) {
            return d < peak || peak == 1 ? d * d / peak : (d * (2 - d) - peak) / (1 - peak);
        }

        @Override
        public double distance(double p) {
            return p < peak ? Math.sqrt(p * peak) : (p + peak - p * peak) / (1 + Math.sqrt((1 - p) * (1 - peak)));
        }

        @Override
        public double mean() {
            return (1 + peak) / 3;
        }

        @Override
        public double std() {
            return Math.sqrt((1 - peak + peak * peak) / 18);
        }
    }
}
