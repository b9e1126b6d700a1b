package io.betapoint.itests.generated;

import static io.betapoint.itests.generated.Marginal.Family.GUMBEL;
import static io.betapoint.itests.generated.Marginal.Family.LOGNORMAL;
import static io.betapoint.itests.generated.Marginal.Family.NORMAL;
import static io.betapoint.itests.generated.Marginal.Family.UNIFORM;
import static io.betapoint.itests.generated.Marginal.Family.WEIBULL;
import static io.betapoint.itests.generated.Marginal.phi;

import io.betapoint.itests.generated.Marginal.Family;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;

/**
 * Members that carry one load Q. Given Q they fail independently, each with a closed-form probability p_k(Q), so pf is
 * the one-dimensional integral E[1 - prod(1 - p_k(Q))].
 */
final class LoadedMembers {
    private static final List<Family> LOADS = List.of(GUMBEL, GUMBEL, LOGNORMAL, NORMAL, WEIBULL, UNIFORM);
    private static final List<Family> UNBOUNDED_STRENGTHS = List.of(LOGNORMAL, LOGNORMAL, NORMAL, WEIBULL);
    private static final List<Double> EXPONENTS = List.of(1.0, 1.0, -1.0, -1.0, 2.0, -2.0, 0.5, -3.0);

    private final Draft draft;
    private final double meanLoad;
    private final Family loadFamily;
    private final Marginal load;
    private final String loadName;

    private LoadedMembers(Draft draft) {
        this.draft = draft;
        meanLoad = draft.logBetween(1, 1000);
        loadFamily = draft.pick(LOADS);
        load = Marginal.of(loadFamily, meanLoad, draft.between(0.1, 0.35));
        loadName = draft.declare("Q", load);
    }

    /** One member for each target pf, with at most {@code size} variables each, or 3 if that is more. */
    static ModeGroup generate(Draft draft, List<Double> targets, int size) {
        return new LoadedMembers(draft).generate(targets, size);
    }

    private ModeGroup generate(List<Double> targets, int size) {
        Marginal.Quadrature overLoad = load.quadrature();
        List<String> margins = new ArrayList<>();
        List<String> shapes = new ArrayList<>();
        List<DoubleUnaryOperator> conditionals = new ArrayList<>();
        for (double target : targets) {
            Member member = member(target, size);
            double factor =
                    Draft.capacityFor(target, 1, trial -> overLoad.mean(q -> member.pf.applyAsDouble(trial, q)));
            margins.add(member.margin.apply(factor));
            shapes.add(member.shape);
            conditionals.add(q -> member.pf.applyAsDouble(factor, q));
        }
        draft.addShape(shapes.size() == 1 ? shapes.get(0) : "shared load (" + String.join(", ", shapes) + ")");
        return new ModeGroup(
                margins,
                overLoad.mean(q -> conditionals.stream()
                        .mapToDouble(p -> p.applyAsDouble(q))
                        .reduce(0, Draft::either)));
    }

    private Member member(double target, int size) {
        double magnitude = draft.magnitude();
        Effect effect = new Effect(magnitude, Draft.round(magnitude / meanLoad), loadName);
        return switch (draft.integer(1, 8)) {
            case 1, 2 -> single(effect);
            case 3 -> product(effect, draft.integer(1, Math.min(size, 8)));
            case 4 -> permanentLoads(effect, Math.max(1, size - 1));
            case 5 -> redundant(effect, draft.integer(2, 3));
            case 6 -> chain(effect, Math.max(3, size));
            case 7 -> accident(effect, target);
            default -> defect(effect, target);
        };
    }

    /** A strength against the load's effect, as a margin, a utilization or a factor of safety. */
    private Member single(Effect effect) {
        // Two bounded variables would leave too small a corner for the quadrature's step.
        Marginal strength = loadFamily != UNIFORM && draft.chance(0.25)
                ? Marginal.of(UNIFORM, effect.magnitude, draft.between(0.05, 0.2))
                : strength(effect);
        String r = draft.declare("R", strength);
        DoubleBinaryOperator pf = (factor, q) -> strength.cdf(effect.at(q) / factor);
        if (strength.positive() && draft.chance(0.4)) {
            return new Member("utilization", f -> draft.output("1 - %s/(%s*%s)".formatted(effect.text(), f, r), 1), pf);
        }
        if (load.positive() && draft.chance(0.4)) {
            return new Member(
                    "safety factor", f -> draft.output("%s*%s/(%s) - 1".formatted(f, r, effect.text()), 1), pf);
        }
        return new Member("margin", f -> margin(f + "*" + r, effect), pf);
    }

    /** A limit on the load times powers of lognormal variables, as in a deflection. That product is lognormal. */
    private Member product(Effect effect, int count) {
        StringBuilder powers = new StringBuilder();
        double logMedian = 0;
        double variance = 0;
        for (int i = 0; i < count; i++) {
            double mu = draft.between(-2, 5);
            double sigma = draft.between(0.05, 0.15);
            double exponent = draft.pick(EXPONENTS);
            powers.append(exponent > 0 ? "*" : "/").append(draft.declare("X", Marginal.lognormal(mu, sigma)));
            powers.append(Math.abs(exponent) == 1 ? "" : "^" + Math.abs(exponent));
            logMedian += exponent * mu;
            variance += Math.pow(exponent * sigma, 2);
        }
        double coefficient = Draft.round(effect.perLoad / Math.exp(logMedian));
        Marginal inverse = Marginal.lognormal(-logMedian - Math.log(coefficient), Math.sqrt(variance));
        DoubleUnaryOperator limit = factor -> factor * effect.magnitude;
        return new Member(
                "product of " + (count + 1),
                f -> draft.output(
                        "%s - %s*%s%s".formatted(limit.applyAsDouble(f), coefficient, loadName, powers),
                        effect.magnitude),
                (factor, q) -> inverse.cdf(q / limit.applyAsDouble(factor)));
    }

    /** A normal strength against the load and many normal permanent loads. */
    private Member permanentLoads(Effect effect, int count) {
        double std = Draft.round(effect.magnitude * draft.between(0.05, 0.12));
        String r = draft.declare("R", Marginal.normal(effect.magnitude, std));
        StringBuilder terms = new StringBuilder();
        double[] moments = new double[2];
        for (int i = 0; i < count; i++) {
            double mean = draft.logBetween(5, 50);
            double scatter = Draft.round(mean * draft.between(0.1, 0.3));
            double influence = Draft.round(draft.logBetween(0.3, 10) * effect.magnitude / (mean * count));
            terms.append(" - %s*%s".formatted(influence, draft.declare("G", Marginal.normal(mean, scatter))));
            moments[0] += influence * mean;
            moments[1] += Math.pow(influence * scatter, 2);
        }
        return new Member(
                count + " permanent loads",
                f -> margin(f + "*" + r + terms, effect),
                (factor, q) -> phi((effect.at(q) + moments[0] - factor * effect.magnitude)
                        / Math.sqrt(moments[1] + Math.pow(factor * std, 2))));
    }

    /** Unlike members, any one of which can carry the load. */
    private Member redundant(Effect effect, int count) {
        List<Marginal> strengths = new ArrayList<>();
        List<String> names = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            strengths.add(strength(effect));
            names.add(draft.declare("R", strengths.get(i)));
        }
        return new Member(
                count + " redundant",
                f -> margin("%s*max(%s)".formatted(f, String.join(", ", names)), effect),
                (factor, q) -> {
                    double all = 1;
                    for (Marginal strength : strengths) {
                        all *= strength.cdf(effect.at(q) / factor);
                    }
                    return all;
                });
    }

    /** Like links, the weakest of which governs. */
    private Member chain(Effect effect, int count) {
        Marginal strength = strength(effect);
        List<String> names = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            names.add(draft.declare("R", strength));
        }
        return new Member(
                count + " links",
                f -> margin("%s*min(%s)".formatted(f, String.join(", ", names)), effect),
                (factor, q) -> -Math.expm1(count * Math.log1p(-strength.cdf(effect.at(q) / factor))));
    }

    /** A rare impact adds to the load. */
    private Member accident(Effect effect, double target) {
        double std = Draft.round(effect.magnitude * draft.between(0.05, 0.12));
        double impact = Draft.round(effect.magnitude * draft.between(1, 5));
        double scatter = Draft.round(impact * draft.between(0.15, 0.3));
        String r = draft.declare("R", Marginal.normal(effect.magnitude, std));
        String a = draft.declare("A", Marginal.normal(impact, scatter));
        RareEvent event = rareEvent(target);
        return new Member(
                "rare impact",
                f -> margin("%s*%s - if(%s, %s, 0)".formatted(f, r, event.condition, a), effect),
                (factor, q) -> {
                    double excess = effect.at(q) - factor * effect.magnitude;
                    return event.probability * phi((excess + impact) / Math.hypot(factor * std, scatter))
                            + (1 - event.probability) * phi(excess / (factor * std));
                });
    }

    /** A rare defect takes away a part of the strength. */
    private Member defect(Effect effect, double target) {
        Marginal strength = strength(effect);
        String r = draft.declare("R", strength);
        double remaining = draft.between(0.3, 0.7);
        RareEvent event = rareEvent(target);
        return new Member(
                "rare defect",
                f -> margin("%s*%s*if(%s, %s, 1)".formatted(f, r, event.condition, remaining), effect),
                (factor, q) -> event.probability * strength.cdf(effect.at(q) / (factor * remaining))
                        + (1 - event.probability) * strength.cdf(effect.at(q) / factor));
    }

    /** A uniform variable below a probability, or a water level above a crest. It is likelier than the failure. */
    private RareEvent rareEvent(double target) {
        double probability = Draft.round(Math.min(0.3, target * draft.logBetween(2, 300)));
        if (draft.chance(0.6)) {
            return new RareEvent(draft.declare("U", Marginal.uniform(0, 1)) + " < " + probability, probability);
        }
        Marginal level = Marginal.gumbel(3, 0.4);
        double crest = Draft.round(3 - 0.4 * Math.log(probability));
        return new RareEvent(draft.declare("H", level) + " > " + crest, 1 - level.cdf(crest));
    }

    private Marginal strength(Effect effect) {
        return Marginal.of(draft.pick(UNBOUNDED_STRENGTHS), effect.magnitude, draft.between(0.05, 0.13));
    }

    private String margin(String capacity, Effect effect) {
        return draft.output(capacity + " - " + effect.text(), effect.magnitude);
    }

    /** The load's effect on a member, in the member's own unit. */
    private record Effect(double magnitude, double perLoad, String loadName) {
        double at(double load) {
            return perLoad * load;
        }

        String text() {
            return perLoad + "*" + loadName;
        }
    }

    /** Its margin for a factor on its capacity, and its pf for that factor and a value of the load. */
    private record Member(String shape, DoubleFunction<String> margin, DoubleBinaryOperator pf) {}

    private record RareEvent(String condition, double probability) {}
}
