package io.betapoint.copula.archimedean;

import io.betapoint.api.ParameterSet;
import io.betapoint.api.distribution.Copula;
import io.betapoint.api.distribution.CopulaFamily;
import io.betapoint.api.distribution.Parameters;
import java.util.List;
import java.util.Locale;

/** A family with one parameter theta, which may be given as Kendall's tau instead. */
abstract class ArchimedeanFamily implements CopulaFamily {
    /** Beyond this the variables are as good as equal, and the exponentials in Frank's copula near their range. */
    static final double MAX_TAU = 0.99;

    @Override
    public final List<ParameterSet> parameterSets() {
        return List.of(ParameterSet.of("kendall_tau"), ParameterSet.of("theta"));
    }

    /** The theta of a tau, which rises with it. */
    abstract double theta(double tau);

    abstract double tau(double theta);

    /** The least tau that the family has for this many variables. */
    double minTau(int dimension) {
        return 0;
    }

    /** The copula of a theta other than that of independence. */
    abstract ArchimedeanCopula copula(int dimension, double theta, double tau);

    @Override
    public final Copula create(int dimension, Parameters parameters) {
        boolean byTau = parameters.has("kendall_tau");
        String name = byTau ? "kendall_tau" : "theta";
        double value = parameters.number(name);
        double least = byTau ? minTau(dimension) : theta(minTau(dimension));
        double most = byTau ? MAX_TAU : theta(MAX_TAU);
        if (!(value >= least && value <= most)) {
            throw parameters.error(
                    name,
                    String.format(
                            Locale.ROOT,
                            "%s must lie between %.4g and %.4g for %d variables, but is %s%s",
                            name,
                            least,
                            most,
                            dimension,
                            value,
                            value < least
                                    ? "; for negative dependence, join two variables by frank, gaussian or student_t"
                                    : ""));
        }
        double theta = byTau ? theta(value) : value;
        double tau = byTau ? value : tau(value);
        return tau == 0 ? new IndependenceCopula(theta) : copula(dimension, theta, tau);
    }

    private static final class IndependenceCopula extends ArchimedeanCopula {
        IndependenceCopula(double theta) {
            super(theta, 0);
        }

        @Override
        public double[] toScores(double[] u) {
            return u.clone();
        }

        @Override
        public double logDensity(double[] z) {
            return 0;
        }
    }
}
