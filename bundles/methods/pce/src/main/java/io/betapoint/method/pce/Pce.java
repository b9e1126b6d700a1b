package io.betapoint.method.pce;

import io.betapoint.algorithms.surrogate.ActiveLearning;
import io.betapoint.api.Option;
import io.betapoint.api.Service;
import io.betapoint.api.method.Context;
import io.betapoint.api.method.Estimate;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.Method;
import java.util.ArrayList;
import java.util.List;
import org.osgi.service.component.annotations.Component;

/** Active learning on a sparse {@link PolynomialChaos}, with the adaptive degree of Blatman and Sudret (2011). */
@Component(property = Service.NAME + "=pce")
public final class Pce implements Method {
    private static final Option DEGREE = Option.whole(
                    "degree", 1, 20, "The highest degree to try; the leave-one-out error chooses up to it")
            .byDefault("12");

    @Override
    public String summary() {
        return "A sparse Hermite polynomial chaos, refined near the limit state";
    }

    @Override
    public List<Option> options() {
        List<Option> options = new ArrayList<>(ActiveLearning.OPTIONS);
        options.add(DEGREE);
        return options;
    }

    @Override
    public Estimate estimate(LimitState g, Context context) {
        int degree = (int) context.number(DEGREE);
        return ActiveLearning.estimate(g, context, data -> PolynomialChaos.fit(data, degree));
    }
}
