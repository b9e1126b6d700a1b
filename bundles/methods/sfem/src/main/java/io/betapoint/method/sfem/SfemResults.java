package io.betapoint.method.sfem;

import io.betapoint.algorithms.sampling.FailedCallShare;
import io.betapoint.api.Analysis;
import io.betapoint.api.DataTable;
import io.betapoint.api.FailureMap;
import io.betapoint.api.Interval;
import io.betapoint.api.Mesh;
import io.betapoint.api.Status;
import io.betapoint.api.Warning;
import io.betapoint.api.method.Estimate;
import io.betapoint.api.model.NodalField;
import io.betapoint.numerics.BinomialProportion;
import io.betapoint.numerics.FailureProbability;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Builds the estimates from the latest counts and their check. Their status is approximate, because the failures are
 * counted on the basis, and the direct solves measure its error without removing it.
 */
final class SfemResults {
    /**
     * A result is inconclusive if the basis's error could move pf by more than this, ten times the default accuracy.
     */
    private static final double MAX_CONCLUSIVE_PF_DOUBT = 0.1;

    /** A fixed number of samples earns a warning if it leaves a larger cov, which means under about 100 failures. */
    private static final double MAX_COV_WITHOUT_WARNING = 0.1;

    /** Keeps the interval's ends from being zero or NaN when the basis's error is unbounded. */
    private static final double MAX_WIDENING = 1e3;

    private final AffineProblem problem;
    private final SfemSettings settings;
    private final Analysis analysis;
    private final List<List<List<Double>>> checks;
    private @Nullable Counted latest;
    private List<BasisErrorCheck.BasisError> errors = List.of();

    SfemResults(AffineProblem problem, SfemSettings settings, Analysis analysis) {
        this.problem = problem;
        this.settings = settings;
        this.analysis = analysis;
        checks = Stream.<List<List<Double>>>generate(ArrayList::new)
                .limit(problem.thresholds().size())
                .toList();
    }

    void counted(SampleCounts counts, DataTable history) {
        latest = new Counted(counts, history);
        errors = List.of();
    }

    void checked(List<BasisErrorCheck.BasisError> byThreshold) {
        Counted counted = Objects.requireNonNull(latest);
        errors = byThreshold;
        for (int threshold = 0; threshold < byThreshold.size(); threshold++) {
            BasisErrorCheck.BasisError found = byThreshold.get(threshold);
            checks.get(threshold)
                    .add(List.of(
                            (double) counted.terms(),
                            (double) counted.counts().samples,
                            found.error(),
                            found.pfDoubt()));
        }
    }

    List<Estimate> estimates(Optional<Warning> stop) {
        Counted counted = latest;
        if (counted == null) {
            return Collections.nCopies(checks.size(), Estimate.inconclusive(stop.orElseThrow()));
        }
        Optional<Mesh> mesh = problem.model().field().map(NodalField::mesh);
        List<DataTable> histograms = IntStream.range(0, problem.responses().size())
                .mapToObj(k -> counted.counts()
                        .histograms
                        .get(k)
                        .table("histogram_" + problem.responses().get(k)))
                .toList();
        List<Estimate> estimates = new ArrayList<>();
        for (int threshold = 0; threshold < checks.size(); threshold++) {
            Estimate.Builder estimate = estimate(counted, threshold, stop.isPresent());
            stop.ifPresent(estimate::inconclusive);
            histograms.forEach(estimate::table);
            if (mesh.isPresent()) {
                addFailureMap(
                        estimate,
                        mesh.get(),
                        counted.counts().thresholds.get(threshold).byNode,
                        counted.counts().samples);
            }
            estimates.add(estimate.build());
        }
        return estimates;
    }

    private Estimate.Builder estimate(Counted counted, int threshold, boolean stopped) {
        Optional<BasisErrorCheck.BasisError> found =
                errors.stream().skip(threshold).findFirst();
        BinomialProportion count = new BinomialProportion(
                counted.counts().samples,
                counted.counts().thresholds.get(threshold).failures
                        + found.map(BasisErrorCheck.BasisError::directFailures).orElse(0L));
        // Widen the binomial interval, so that it covers the error of the basis as well as that of sampling.
        double widening = 1
                + Math.min(
                        MAX_WIDENING,
                        found.map(BasisErrorCheck.BasisError::pfDoubt).orElse(0.0));
        Interval sampled = count.interval();
        FailureProbability probability = FailureProbability.ofPf(count.pf());
        Estimate.Builder estimate = Estimate.builder(Status.APPROXIMATE)
                .probability(probability.pf(), probability.beta())
                .sampled(new Interval(sampled.lower() / widening, Math.min(1, sampled.upper() * widening)), count.cov())
                .figure("terms", counted.terms())
                .figure("samples", (double) count.samples())
                .table(counted.history())
                .table(new DataTable("checks", List.of("terms", "samples", "error", "pf_doubt"), checks.get(threshold)))
                .note(format(
                        "%,d samples on a basis of %d term%s%s",
                        count.samples(),
                        counted.terms(),
                        counted.terms() == 1 ? "" : "s",
                        checks.size() > 1 ? ", which serve every value of the sweep" : ""));
        found.ifPresent(error -> addCheck(estimate, error, count, counted.terms()));
        if (count.failures() == 0) {
            estimate.inconclusive(new Warning(
                    "no-failure-seen",
                    format(
                            "none of %,d samples failed; take more, or use a method for rare events such as auto",
                            count.samples())));
        } else if (analysis.samples().isPresent() && count.cov() > MAX_COV_WITHOUT_WARNING) {
            estimate.warning(new Warning(
                    "few-failures",
                    format("only %d of %,d samples failed; mind the interval", count.failures(), count.samples())));
        } else if (analysis.samples().isEmpty() && count.cov() > analysis.cov() && !stopped) {
            estimate.inconclusive(new Warning(
                    "cov-not-met",
                    format(
                            "the target cov was not met in %,d samples; raise the option limit, or give --samples",
                            count.samples())));
        }
        return estimate;
    }

    /** Adds the figures of the check, and warns if the basis is inaccurate or some samples have no value. */
    private void addCheck(
            Estimate.Builder estimate, BasisErrorCheck.BasisError found, BinomialProportion count, int terms) {
        String pfDoubt = found.pfDoubt() < 1 ? format("%.2f%%", 100 * found.pfDoubt()) : "more than its own size";
        estimate.figure("checked_samples", found.samples())
                .figure("error", found.error())
                .figure("largest_error", found.largestError())
                .figure("pf_doubt", found.pfDoubt())
                .figure("pf_corrected", (double) (count.failures() + found.missed()) / (double) count.samples())
                .note(format(
                        "against %d direct solves, g is off by %.1e where it matters and %.1e at most,"
                                + " which could move pf by %s",
                        found.samples(), found.error(), found.largestError(), pfDoubt));
        if (found.pfDoubt() > settings.accuracy()) {
            String advice = terms >= settings.maxTerms() ? "raise the option terms, or use auto" : "use auto";
            Warning warning = new Warning(
                    "basis-inaccurate",
                    "the error of " + terms + " terms could move pf by " + pfDoubt + "; "
                            + (settings.reprojects() ? advice : "leave out variant=paper"));
            if (settings.reprojects() && found.pfDoubt() > MAX_CONCLUSIVE_PF_DOUBT) {
                estimate.inconclusive(warning);
            } else {
                estimate.warning(warning);
            }
        }
        if (analysis.errorsAreFailures() && count.failures() > 0) {
            estimate.figure(FailedCallShare.FIGURE, (double) found.failedCalls() / (double) count.failures());
        }
        if ((double) found.unknown() > FailedCallShare.MAX_BORNE * (double) count.failures()) {
            estimate.inconclusive(new Warning(
                    "undefined-region",
                    format("the limit state has no value at %,d samples, which count as safe", found.unknown())));
        }
    }

    private static void addFailureMap(Estimate.Builder estimate, Mesh mesh, long[] failures, long samples) {
        estimate.field(new FailureMap(
                mesh,
                Arrays.stream(failures)
                        .mapToObj(count -> (double) count / (double) samples)
                        .toList()));
        int likeliest = IntStream.range(0, failures.length).reduce(0, (a, b) -> failures[b] > failures[a] ? b : a);
        BinomialProportion count = new BinomialProportion(samples, failures[likeliest]);
        if (count.failures() > 0) {
            estimate.note(format(
                    "pf is that of any of %,d nodes failing; the likeliest alone, at %s, has %s with a cov of %.1f%%",
                    failures.length,
                    mesh.points().get(likeliest),
                    FailureProbability.ofPf(count.pf()),
                    100 * count.cov()));
        }
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation is not among our dependencies.
    private static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }

    /** The counts of a pass, and the convergence history of the basis that it used. */
    private record Counted(SampleCounts counts, DataTable history) {
        int terms() {
            return history.rows().size();
        }
    }
}
