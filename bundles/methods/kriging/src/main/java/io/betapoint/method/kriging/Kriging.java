package io.betapoint.method.kriging;

import io.betapoint.algorithms.surrogate.ActiveLearning;
import io.betapoint.algorithms.surrogate.CorrelationKernel;
import io.betapoint.algorithms.surrogate.GaussianProcess;
import io.betapoint.algorithms.surrogate.HyperparameterSearch;
import io.betapoint.api.Option;
import io.betapoint.api.Service;
import io.betapoint.api.method.Context;
import io.betapoint.api.method.Estimate;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.Method;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.osgi.service.component.annotations.Component;

/** Active learning on a {@link GaussianProcess}, after the AK-MCS of Echard, Gayton and Lemaire (2011). */
@Component(property = Service.NAME + "=kriging")
public final class Kriging implements Method {
    private static final Option KERNEL = Option.choice(
                    "kernel", List.of("auto", "gaussian", "matern"), "The correlation; auto takes the likelier")
            .byDefault("auto");

    @Override
    public String summary() {
        return "A Kriging surrogate, refined near the limit state by active learning";
    }

    @Override
    public List<Option> options() {
        List<Option> options = new ArrayList<>(ActiveLearning.OPTIONS);
        options.add(KERNEL);
        return options;
    }

    @Override
    public Estimate estimate(LimitState g, Context context) {
        List<CorrelationKernel> kernels =
                switch (context.option(KERNEL).orElseThrow().text(KERNEL.name())) {
                    case "gaussian" -> List.of(CorrelationKernel.GAUSSIAN);
                    case "matern" -> List.of(CorrelationKernel.MATERN);
                    default -> List.of(CorrelationKernel.values());
                };
        List<HyperparameterSearch> searches = kernels.stream()
                .map(kernel -> new HyperparameterSearch(kernel, g.dimension()))
                .toList();
        return ActiveLearning.estimate(
                g,
                context,
                data -> searches.stream()
                        .map(search -> search.fit(data))
                        .min(Comparator.comparingDouble(GaussianProcess::deviance))
                        .orElseThrow());
    }
}
