package io.betapoint.distribution.pareto;

import io.betapoint.api.ParameterSet;
import io.betapoint.api.Service;
import io.betapoint.api.distribution.Distribution;
import io.betapoint.api.distribution.DistributionFamily;
import io.betapoint.api.distribution.Parameters;
import io.betapoint.probability.family.SimpleFamily;
import io.betapoint.probability.family.UnitExponentialMap;
import java.util.Map;
import org.osgi.service.component.annotations.Component;

/**
 * The generalized Pareto distribution of the peaks over a threshold, 1 - F(x) = (1 + shape z)^(-1 / shape) with z = (x
 * - location) / scale &ge; 0. A positive shape gives a heavy tail, a negative one an upper bound, and 0 the exponential
 * distribution. The mean exists for shape &lt; 1, and the variance for shape &lt; 1/2.
 */
@Component(
        service = DistributionFamily.class,
        property = {Service.NAME + "=pareto", SimpleFamily.YIELDS_TO_PLUGINS})
public final class ParetoFamily extends SimpleFamily {
    /** A smaller shape changes no digit of x, and its products could underflow. */
    private static final double MIN_SHAPE = 1e-100;

    public ParetoFamily() {
        super(
                "Generalized Pareto; a positive shape is the heavy tail",
                ParameterSet.of("scale", "shape").withOptional("location"));
    }

    @Override
    public Distribution create(Parameters parameters) {
        double shape = parameters.number("shape");
        return new Pareto(
                parameters.number("location", 0),
                parameters.positive("scale"),
                Math.abs(shape) < MIN_SHAPE ? 0 : shape);
    }

    private static final class Pareto extends UnitExponentialMap {
        private final double location;
        private final double scale;
        private final double shape;

        Pareto(double location, double scale, double shape) {
            super(1);
            this.location = location;
            this.scale = scale;
            this.shape = shape;
        }

        @Override
        protected double fromExponential(double t) {
            return location + scale * (shape == 0 ? t : Math.expm1(shape * t) / shape);
        }

        @Override
        protected double toExponential(double x) {
            double z = Math.max(0, (x - location) / scale);
            return shape == 0 ? z : Math.log1p(Math.max(-1, shape * z)) / shape;
        }

        @Override
        protected double logSlope(double t) {
            return scale * t * Math.exp(shape * t);
        }

        @Override
        public double mean() {
            return shape < 1 ? location + scale / (1 - shape) : Double.POSITIVE_INFINITY;
        }

        @Override
        public double std() {
            return shape < 0.5 ? scale / (1 - shape) / Math.sqrt(1 - 2 * shape) : Double.POSITIVE_INFINITY;
        }

        @Override
        public Map<String, Double> parameters() {
            return Map.of("location", location, "scale", scale, "shape", shape);
        }
    }
}
