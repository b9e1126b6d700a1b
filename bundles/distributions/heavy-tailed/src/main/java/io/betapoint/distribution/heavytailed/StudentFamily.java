package io.betapoint.distribution.heavytailed;

import io.betapoint.api.ParameterSet;
import io.betapoint.api.Service;
import io.betapoint.api.distribution.Distribution;
import io.betapoint.api.distribution.DistributionFamily;
import io.betapoint.api.distribution.Parameters;
import io.betapoint.probability.family.SimpleFamily;
import java.util.Map;
import org.apache.commons.numbers.gamma.LogBeta;
import org.apache.commons.statistics.distribution.TDistribution;
import org.osgi.service.component.annotations.Component;

/**
 * The distribution of location + scale T, where T has Student's density, proportional to (1 + t^2 / dof)^(-(dof + 1) /
 * 2) for all real t, with scale &gt; 0 and dof &gt; 0. The mean exists for dof &gt; 1, and the variance for dof &gt; 2.
 */
@Component(service = DistributionFamily.class, property = Service.NAME + "=student_t")
public final class StudentFamily extends SimpleFamily {

    /**
     * The power law of the tail has a relative error below (dof / z)^2, which is under 1e-16 from z = 1e8 (1 + dof) on.
     */
    private static final double ASYMPTOTE_FACTOR = 1e8;

    public StudentFamily() {
        super("Student's t", ParameterSet.of("location", "scale", "dof"));
    }

    @Override
    public Distribution create(Parameters parameters) {
        return new Student(parameters.number("location"), parameters.positive("scale"), parameters.positive("dof"));
    }

    private static final class Student extends SymmetricDistribution {
        private final TDistribution unit;
        private final double dof;

        /**
         * In the far tail, P(T &gt; z) = exp(logTailFactor) z^-dof. This replaces the library's formula, in which z^2
         * overflows.
         */
        private final double logTailFactor;

        private final double asymptoteStart;

        Student(double location, double scale, double dof) {
            super(location, scale);
            this.unit = TDistribution.of(dof);
            this.dof = dof;
            this.logTailFactor = (dof / 2 - 1) * Math.log(dof) - LogBeta.value(dof / 2, 0.5);
            this.asymptoteStart = ASYMPTOTE_FACTOR * (1 + dof);
        }

        @Override
        double unitDensity(double z) {
            return Math.abs(z) > asymptoteStart ? dof * unitSurvival(Math.abs(z)) / Math.abs(z) : unit.density(z);
        }

        @Override
        double unitSurvival(double z) {
            return z > asymptoteStart ? Math.exp(logTailFactor - dof * Math.log(z)) : unit.survivalProbability(z);
        }

        @Override
        double unitInverseSurvival(double q) {
            double leading = Math.exp((logTailFactor - Math.log(q)) / dof);
            return leading > asymptoteStart ? leading : unit.inverseSurvivalProbability(q);
        }

        @Override
        public double mean() {
            return location + unit.getMean();
        }

        @Override
        public double std() {
            return scale * Math.sqrt(unit.getVariance());
        }

        @Override
        public Map<String, Double> parameters() {
            return Map.of("location", location, "scale", scale, "dof", dof);
        }
    }
}
