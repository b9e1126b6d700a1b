package io.betapoint.method.sfem;

import io.betapoint.api.Analysis;
import io.betapoint.api.BadInputException;
import io.betapoint.api.Option;
import io.betapoint.api.Place;
import io.betapoint.api.Service;
import io.betapoint.api.Spec;
import io.betapoint.api.method.Composition;
import io.betapoint.api.method.Context;
import io.betapoint.api.method.Estimate;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.Method;
import io.betapoint.api.method.Thresholds;
import io.betapoint.api.model.AffineModel;
import java.util.List;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;

/**
 * The sample-based stochastic finite element method of Zheng, Dai, Wang and Wang (2020), which this package calls the
 * paper. It solves K(x) u = F(x) as u = sum lambda_i(x) d_i, with a few fixed vectors d_i and random amplitudes
 * lambda_i, and estimates pf as the share of samples that fail on that expansion.
 *
 * <p>{@link BasisEnrichment} builds the vectors, and {@link AmplitudeSolver} finds the amplitudes. {@link SfemAnalysis}
 * adds a check against direct solves, and refines the basis where that check finds it inaccurate.
 */
@Component(property = Service.NAME + "=sfem")
public final class Sfem implements Method {
    @Override
    public String summary() {
        return "Samples a structure on a small basis, and maps pf by node (Zheng et al.)";
    }

    @Override
    public List<Option> options() {
        return SfemSettings.OPTIONS;
    }

    @Override
    public Estimate estimate(LimitState g, Context context) {
        Optional<Thresholds> sweep = g.ability(Thresholds.class);
        Optional<Estimate> known = sweep.flatMap(Thresholds::answered);
        if (known.isPresent()) {
            return known.get();
        }
        AffineModel model = g.ability(AffineModel.class).orElseThrow(() -> refusal(context.analysis()));
        Composition own = g.ability(Composition.class).orElseThrow(() -> refusal(context.analysis()));
        AffineProblem problem =
                new AffineProblem(g, model, sweep.map(Thresholds::remaining).orElse(List.of(own)));
        List<Estimate> estimates = new SfemAnalysis(problem, context).run();
        sweep.ifPresent(answers -> answers.answer(estimates));
        return estimates.get(0);
    }

    private static BadInputException refusal(Analysis analysis) {
        String cause;
        if (analysis.blackBox()) {
            cause = "sfem works on a structure's matrices, which --black-box hides; leave that out, or use ";
        } else if (analysis.setting("reduce").isPresent()) {
            cause = "sfem works on a structure's matrices, which a reduction hides; leave that out, or use ";
        } else {
            cause = "sfem needs a structure whose stiffness and loads are affine, which means fixed coordinates"
                    + " and fixed targets of loads, and this problem has none; use ";
        }
        return new BadInputException(
                analysis.setting("method").map(Spec::place).orElse(Place.NONE),
                cause + "auto, form, sospa, subset, importance-sampling or monte-carlo, which take any model");
    }
}
