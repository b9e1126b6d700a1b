package io.betapoint.coordinator.analysis;

import io.betapoint.api.Interval;
import io.betapoint.api.ModelFailedException;
import io.betapoint.api.Status;
import io.betapoint.api.Warning;
import io.betapoint.api.method.Estimate;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.StoppedException;
import io.betapoint.api.method.Tangent;
import io.betapoint.numerics.StandardNormal;
import io.betapoint.numerics.Vectors;
import io.betapoint.probability.space.MixtureVariables;
import io.betapoint.probability.space.RandomVector;
import io.betapoint.probability.transform.Transformation;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Tests an estimate against the rare components of mixtures. In standard space such a component is a thin band or a
 * distant step, which no method is told of.
 */
final class RareComponentCheck {
    private static final String CODE = "rare-component";

    /**
     * A probe is placed so that its failure implies this multiple of pf. That still is pf itself if only the half of
     * the component beyond its median fails.
     */
    private static final double IMPLIED_MULTIPLE = 2;

    private RareComponentCheck() {}

    /**
     * Takes one model call for each rare component that could hold several times pf, and none without mixtures.
     *
     * @param withLimitState runs an action on g
     */
    static Estimate apply(Estimate estimate, RandomVector variables, Consumer<Consumer<LimitState>> withLimitState) {
        if (estimate.status() == Status.INCONCLUSIVE) {
            return estimate;
        }
        MixtureVariables mixtures = variables.mixtures();
        Transformation transformation = variables.transformation();
        Optional<Tangent> nearest = estimate.designPoints().stream()
                .filter(point -> point.u().length == transformation.dimension())
                .findFirst();
        double pf = estimate.interval().map(Interval::upper).orElse(estimate.pf());
        List<MixtureVariables.RareComponent> suspects = mixtures.rareComponents().stream()
                .filter(component -> pf > 0 && component.probability() >= 2 * IMPLIED_MULTIPLE * pf)
                .toList();
        Set<String> failing = new LinkedHashSet<>();
        if (!suspects.isEmpty()) {
            withLimitState.accept(g -> failing.addAll(failing(g, suspects, nearest, pf, transformation)));
        }
        if (!failing.isEmpty()) {
            return estimate.toBuilder()
                    .status(Status.INCONCLUSIVE)
                    .warning(new Warning(
                            CODE,
                            "pf is too low, since the model fails in a rare component of " + String.join(", ", failing)
                                    + " at a likelier point than pf allows; "
                                    + (estimate.status() == Status.VERIFIED ? "" : "use the method auto, or ")
                                    + "let a discrete variable choose between the components"))
                    .build();
        }
        List<String> missed = nearest.filter(point -> estimate.status() == Status.APPROXIMATE)
                .map(point -> mixtures.missedAt(point, estimate.pf()))
                .orElse(List.of());
        return missed.isEmpty()
                ? estimate
                : estimate.toBuilder()
                        .warning(new Warning(
                                CODE,
                                "pf may be far too low, since the design point does not show the rarer components of "
                                        + String.join(", ", missed) + "; use the method auto"))
                        .build();
    }

    private static List<String> failing(
            LimitState g,
            List<MixtureVariables.RareComponent> suspects,
            Optional<Tangent> nearest,
            double pf,
            Transformation transformation) {
        List<String> names = new ArrayList<>();
        List<double[]> probes = new ArrayList<>();
        for (MixtureVariables.RareComponent component : suspects) {
            int variable = component.variable();
            // The other variables go toward the design point, as far as the component's probability leaves room for.
            double[] u = nearest.map(Tangent::u).orElseGet(() -> new double[g.dimension()]);
            u[variable] = 0;
            if (Vectors.norm(u) > 0) {
                u = Vectors.times(
                        -StandardNormal.quantile(IMPLIED_MULTIPLE * pf / component.probability()), Vectors.unit(u));
            }
            u[variable] = component.score();
            // A variable that depends on others is not set by its own coordinate alone.
            double reached = transformation.toPhysical(u)[variable];
            if (Math.abs(reached - component.median()) <= component.spread()) {
                probes.add(u);
                names.add(transformation.names().symbolAt(variable).name());
            }
        }
        try {
            double[] values = probes.isEmpty() ? new double[0] : g.values(probes);
            // An infinite value stands for a failed call, which is no evidence.
            return IntStream.range(0, values.length)
                    .filter(k -> values[k] <= 0 && Double.isFinite(values[k]))
                    .mapToObj(names::get)
                    .toList();
        } catch (StoppedException | ModelFailedException noValue) {
            // The figure is complete, and must not be lost to a check that could not be made.
            return List.of();
        }
    }
}
