package io.betapoint.method.sorm;

import io.betapoint.algorithms.expansion.Curvatures;
import io.betapoint.algorithms.expansion.DesignPointMethod;
import io.betapoint.api.Option;
import io.betapoint.api.Service;
import io.betapoint.api.Warning;
import io.betapoint.api.method.Context;
import io.betapoint.api.method.Estimate;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.Method;
import io.betapoint.api.method.Tangent;
import io.betapoint.numerics.FailureProbability;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;

/** Corrects FORM for the curvatures at the design point, by one formula, and reports the others beside it. */
@Component(service = Method.class, property = Service.NAME + "=sorm")
public final class Sorm extends DesignPointMethod {
    private static final Option FORMULA = Option.choice(
                    "formula",
                    Arrays.stream(SormFormula.values())
                            .map(SormFormula::toString)
                            .toList(),
                    "The formula that gives pf")
            .byDefault("hohenbichler");

    /** A formula that is further than this from the saddlepoint figure for the same paraboloid is outside its range. */
    private static final double AGREEMENT = 1.15;

    @Override
    public String summary() {
        return "Second order: closed formulas in the principal curvatures at the design point";
    }

    @Override
    public List<Option> options() {
        return List.of(FORMULA);
    }

    @Override
    protected boolean needsHessian() {
        return true;
    }

    @Override
    protected void expand(LimitState g, Tangent point, Context context, Estimate.Builder estimate) {
        double beta = point.beta();
        estimate.alternative("form", FailureProbability.ofBeta(beta).pf());
        double[] curvatures = Curvatures.of(g.hessian(point.u()), point.gradient());
        Optional<Warning> notNearest = Curvatures.notNearest(beta, curvatures);
        if (notNearest.isPresent()) {
            estimate.inconclusive(notNearest.get());
            return;
        }
        String chosen = context.option(FORMULA).orElseThrow().text("formula");
        for (SormFormula formula : SormFormula.values()) {
            Optional<FailureProbability> figure = formula.figure(beta, curvatures);
            if (!formula.toString().equals(chosen)) {
                figure.ifPresent(other -> estimate.alternative(formula.toString(), other.pf()));
            } else if (figure.isPresent()) {
                estimate.probability(figure.get().pf(), figure.get().beta());
                doubt(figure.get(), beta, curvatures).ifPresent(estimate::warning);
            } else {
                estimate.inconclusive(new Warning(
                        "formula-undefined",
                        "the formula " + chosen + " gives no probability at these curvatures; use sospa, or sampling"));
            }
        }
    }

    private static Optional<Warning> doubt(FailureProbability figure, double beta, double[] curvatures) {
        return Curvatures.paraboloid(beta, curvatures)
                .filter(reference -> reference.ratioTo(figure) > AGREEMENT)
                .map(reference -> new Warning(
                        "formula-inaccurate",
                        "the formula is inaccurate at these curvatures: the saddlepoint method gives " + reference
                                + " for the same paraboloid"));
    }
}
