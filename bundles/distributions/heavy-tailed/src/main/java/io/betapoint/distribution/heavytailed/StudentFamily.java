package io.betapoint.distribution.heavytailed;

import io.betapoint.api.ParameterSet;
import io.betapoint.api.Service;
import io.betapoint.api.distribution.Distribution;
import io.betapoint.api.distribution.DistributionFamily;
import io.betapoint.api.distribution.Parameters;
import io.betapoint.probability.family.SimpleFamily;
import io.betapoint.probability.family.StudentDistribution;
import org.osgi.service.component.annotations.Component;

/**
 * The distribution of location + scale T, where T has Student's density, proportional to (1 + t^2 / dof)^(-(dof + 1) /
 * 2) for all real t, with scale &gt; 0 and dof &gt; 0. The mean exists for dof &gt; 1, and the variance for dof &gt; 2.
 */
@Component(service = DistributionFamily.class, property = Service.NAME + "=student_t")
public final class StudentFamily extends SimpleFamily {

    public StudentFamily() {
        super("Student's t", ParameterSet.of("location", "scale", "dof"));
    }

    @Override
    public Distribution create(Parameters parameters) {
        return new StudentDistribution(
                parameters.number("location"), parameters.positive("scale"), parameters.positive("dof"));
    }
}
