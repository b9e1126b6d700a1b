package io.betapoint.report;

import io.betapoint.api.Lifetime;
import io.betapoint.api.Result;
import io.betapoint.api.Status;
import io.betapoint.api.Updating;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The words and the table cells for a result with time or observations, which reports share with the commands. */
public final class LifePhrases {
    /** The most steps between the rows of a table of the curve. */
    private static final int MAX_INTERVALS = 10;

    /** Keeps the table of the posterior within a screen. */
    private static final int MAX_VARIABLES = 10;

    private LifePhrases() {}

    /** The sentence that says what pf is the probability of. Empty without time and observations. */
    public static Optional<String> meaning(Result result) {
        return meaning(List.of(result));
    }

    /** The same for several results of one problem, whose lives a swept constant may make differ. */
    public static Optional<String> meaning(List<Result> results) {
        List<String> ends = results.stream()
                .flatMap(result -> result.lifetime().stream())
                .map(life ->
                        "t = " + time(life.curve().get(life.curve().size() - 1).t()))
                .distinct()
                .toList();
        boolean observed = results.stream().anyMatch(result -> result.updating().isPresent());
        if (ends.isEmpty() && !observed) {
            return Optional.empty();
        }
        List<String> starts = results.stream()
                .flatMap(result -> result.lifetime().stream())
                .map(life -> life.survivedUntil().isPresent()
                        ? "after t = " + time(life.survivedUntil().getAsDouble()) + " and "
                        : "")
                .distinct()
                .toList();
        String period = ends.isEmpty()
                ? ""
                : " at any time " + (starts.size() == 1 ? starts.get(0) : "") + "up to "
                        + (ends.size() == 1 ? ends.get(0) : "the life's end");
        return Optional.of(
                "pf is the probability of failing" + period + (observed ? ", given the observations." : "."));
    }

    /** The service life as a figure, such as {@code 23.4} or {@code > 50}. Empty without time or a target. */
    public static Optional<String> serviceLife(Result result) {
        return result.lifetime()
                .filter(life -> life.targetBeta().isPresent())
                .map(life -> life.serviceLife().isPresent()
                        ? NumberText.significant(life.serviceLife().getAsDouble(), 3)
                        : "> " + time(life.curve().get(life.curve().size() - 1).t()));
    }

    /** The heading of a column of service lives, or an empty text if none of the results has one. */
    public static String serviceLifeHeading(Stream<Result> results) {
        return results.anyMatch(result -> serviceLife(result).isPresent()) ? "service life" : "";
    }

    /** The sentence that gives the service life with the beta that ends it. */
    public static Optional<String> serviceLifeSentence(Result result) {
        return serviceLife(result).map(figure -> {
            Lifetime life = result.lifetime().orElseThrow();
            String target = NumberText.significant(life.targetBeta().orElseThrow(), 4);
            if (life.serviceLife().isEmpty()) {
                return "The service life is not reached: beta stays above " + target + " to the end.";
            }
            return life.serviceLife().getAsDouble() == 0
                    ? "There is no service life: beta is below " + target + " from the start."
                    : "The service life ends at t = " + figure + ", when beta falls to " + target + ".";
        });
    }

    /** The pf without the observations, or an empty text if there are none. */
    public static String priorPf(Result result) {
        return result.updating().map(update -> pf(update.prior().pf())).orElse("");
    }

    /** The cells that set the prior figures against the updated ones, with the headings first. */
    public static List<List<String>> priorAndUpdated(Result result, Updating update) {
        Updating.Prior prior = update.prior();
        return List.of(
                List.of("", "pf", "beta", "95% interval", "status"),
                List.of(
                        "prior",
                        pf(prior.pf()),
                        beta(prior.beta()),
                        prior.interval().map(ResultPhrases::interval).orElse(""),
                        prior.status().toString()),
                List.of(
                        "updated",
                        pf(result.pf().orElse(Double.NaN)),
                        beta(result.beta().orElse(Double.NaN)),
                        result.interval().map(ResultPhrases::interval).orElse(""),
                        result.status().toString()));
    }

    public static Optional<String> evidence(Updating update) {
        return update.evidence().stream()
                .mapToObj(evidence -> "The evidence is " + NumberText.significant(evidence, 3)
                        + ": the probability of the observations, or their density if any is measured.")
                .findFirst();
    }

    /** The cells of the variables that the observations have changed most, with the headings first. */
    public static List<List<String>> posterior(Result result, Updating update) {
        List<List<String>> cells = new ArrayList<>();
        cells.add(List.of(
                "variable",
                "prior mean",
                "prior std",
                "mean",
                "std",
                result.units().isEmpty() ? "" : "unit"));
        update.posterior().entrySet().stream()
                .sorted(Map.Entry.comparingByValue(Comparator.comparingDouble(moments -> -change(moments))))
                .limit(MAX_VARIABLES)
                .forEach(each -> cells.add(List.of(
                        each.getKey(),
                        NumberText.significant(each.getValue().priorMean(), 4),
                        NumberText.significant(each.getValue().priorStd(), 3),
                        NumberText.significant(each.getValue().mean(), 4),
                        NumberText.significant(each.getValue().std(), 3),
                        ResultPhrases.unit(result, each.getKey()))));
        return cells;
    }

    /** The distance between two normal distributions with these moments (Wasserstein's), in prior deviations. */
    private static double change(Updating.Moments moments) {
        double change = Math.hypot(moments.mean() - moments.priorMean(), moments.std() - moments.priorStd())
                / moments.priorStd();
        return Double.isFinite(change) ? change : 0;
    }

    /** The cells of a few evenly spaced steps of the curve and of its last, with the headings first. */
    public static List<List<String>> curve(Result result, Lifetime life) {
        List<Lifetime.Step> steps = life.curve();
        List<Lifetime.Step> prior = priorCurve(result);
        boolean sampled = steps.stream().anyMatch(step -> step.interval().isPresent());
        List<List<String>> cells = new ArrayList<>();
        cells.add(
                List.of("t", "pf", "beta", sampled ? "95% interval" : "", "hazard", prior.isEmpty() ? "" : "prior pf"));
        int last = steps.size() - 1;
        int stride = (last + MAX_INTERVALS - 1) / MAX_INTERVALS;
        for (int k = 0; k <= last; k++) {
            if (k == last || k % stride == 0) {
                Lifetime.Step step = steps.get(k);
                cells.add(List.of(
                        time(step.t()),
                        pf(step.pf()),
                        beta(step.beta()),
                        step.interval().map(ResultPhrases::interval).orElse(""),
                        k == 0 ? "" : pf(step.hazard()),
                        prior.isEmpty() ? "" : pf(prior.get(k).pf())));
            }
        }
        return cells;
    }

    /** The curve without the observations, at the same steps. Empty if there is none to rely on. */
    public static List<Lifetime.Step> priorCurve(Result result) {
        return result.updating()
                .map(Updating::prior)
                .filter(prior -> prior.status() != Status.INCONCLUSIVE)
                .map(Updating.Prior::curve)
                .orElse(List.of());
    }

    /** The sentence that says for which time the hazard of the curve holds. */
    public static String hazard(Lifetime life) {
        return "The hazard is the probability of failing in the step of "
                + time(life.curve().get(1).t()) + " before t, given survival until then.";
    }

    static String time(double t) {
        return NumberText.significant(t, 6);
    }

    private static String pf(double pf) {
        return Double.isNaN(pf) ? "none" : NumberText.probability(pf);
    }

    private static String beta(double beta) {
        return Double.isFinite(beta) ? NumberText.fixed(beta, 3) : "";
    }
}
