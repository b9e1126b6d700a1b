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

/** location + scale T, with Student's T of {@code dof} degrees of freedom. */
@Component(service = DistributionFamily.class, property = Service.NAME + "=student_t")
public final class StudentFamily extends SimpleFamily {
    public StudentFamily() {
        super("Student's t", ParameterSet.of("location", "scale", "dof"));
    }

    @Override
    public Distribution create(Parameters parameters) {
        return new Student(parameters.number("location"), parameters.positive("scale"), parameters.positive("dof"));
    }

    private static final class Student extends Symmetric {
        private final TDistribution unit;
        private final double dof;

        /** Far out, P(T &gt; z) = exp(logTail) z^-dof. The library squares z, which overflows there. */
        private final double logTail;

        private final double far;

        Student(double location, double scale, double dof) {
            super(location, scale);
            this.unit = TDistribution.of(dof);
            this.dof = dof;
            this.logTail = (dof / 2 - 1) * Math.log(dof) - LogBeta.value(dof / 2, 0.5);
            this.far = 1e8 * (1 + dof);
        }

        @Override
        double unitDensity(double z) {
            return Math.abs(z) > far ? dof * unitAbove(Math.abs(z)) / Math.abs(z) : unit.density(z);
        }

        @Override
        double unitAbove(double z) {
            return z > far ? Math.exp(logTail - dof * Math.log(z)) : unit.survivalProbability(z);
        }

        @Override
        double unitQuantile(double q) {
            double leading = Math.exp((logTail - Math.log(q)) / dof);
            return leading > far ? leading : unit.inverseSurvivalProbability(q);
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
