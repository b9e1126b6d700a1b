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

/**
 * The second-order reliability method. It corrects FORM for the principal curvatures at the design point by the chosen
 * {@link SormFormula}, and reports the other formulas as alternatives.
 */
@Component(service = Method.class, property = Service.NAME + "=sorm")
public final class Sorm extends DesignPointMethod {
    private static final Option FORMULA = Option.choice(
                    "formula",
                    Arrays.stream(SormFormula.values())
                            .map(SormFormula::toString)
                            .toList(),
                    "The formula that gives pf")
            .byDefault("hohenbichler");

    /**
     * A formula gets a warning if it differs by this factor from the saddlepoint result for the same paraboloid. That
     * result is usually within a few percent, so a larger gap is the formula's error.
     */
    private static final double MAX_SADDLEPOINT_RATIO = 1.15;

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
            Optional<FailureProbability> figure = formula.probability(beta, curvatures);
            if (!formula.toString().equals(chosen)) {
                figure.ifPresent(other -> estimate.alternative(formula.toString(), other.pf()));
            } else if (figure.isPresent()) {
                estimate.probability(figure.get().pf(), figure.get().beta());
                inaccuracyWarning(figure.get(), beta, curvatures).ifPresent(estimate::warning);
            } else {
                estimate.inconclusive(new Warning(
                        "formula-undefined",
                        "the formula " + chosen + " gives no probability at these curvatures; use sospa, or sampling"));
            }
        }
    }

    private static Optional<Warning> inaccuracyWarning(FailureProbability figure, double beta, double[] curvatures) {
        return Curvatures.paraboloid(beta, curvatures)
                .filter(reference -> reference.ratioTo(figure) > MAX_SADDLEPOINT_RATIO)
                .map(reference -> new Warning(
                        "formula-inaccurate",
                        "the formula is inaccurate at these curvatures: the saddlepoint method gives " + reference
                                + " for the same paraboloid"));
    }
}
