package io.betapoint.method.sfem;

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
 * Turns the latest tally and its check into estimates. They are approximate: the failures are counted on the basis, and
 * a few direct solves measure its error without making the count unbiased.
 */
final class Report {
    /** A basis that could not be brought below this doubt has not converged. */
    private static final double HOPELESS = 0.1;

    /** A fixed number of samples that leaves a larger cov than this earns a warning. */
    private static final double ROUGH = 0.1;

    private final Subject subject;
    private final Settings settings;
    private final Analysis analysis;
    private final List<List<List<Double>>> checks;
    private @Nullable Counted latest;
    private List<Check.Finding> findings = List.of();

    Report(Subject subject, Settings settings, Analysis analysis) {
        this.subject = subject;
        this.settings = settings;
        this.analysis = analysis;
        checks = Stream.<List<List<Double>>>generate(ArrayList::new)
                .limit(subject.levels().size())
                .toList();
    }

    void counted(Tally tally, DataTable history) {
        latest = new Counted(tally, history);
        findings = List.of();
    }

    void checked(List<Check.Finding> byLevel) {
        Counted counted = Objects.requireNonNull(latest);
        findings = byLevel;
        for (int level = 0; level < byLevel.size(); level++) {
            Check.Finding found = byLevel.get(level);
            checks.get(level)
                    .add(List.of(
                            (double) counted.terms(), (double) counted.tally().samples, found.error(), found.doubt()));
        }
    }

    List<Estimate> estimates(Optional<Warning> stop) {
        Counted counted = latest;
        if (counted == null) {
            return Collections.nCopies(checks.size(), Estimate.inconclusive(stop.orElseThrow()));
        }
        Optional<Mesh> mesh = subject.model().field().map(NodalField::mesh);
        List<DataTable> histograms = IntStream.range(0, subject.responses().size())
                .mapToObj(k -> counted.tally()
                        .histograms
                        .get(k)
                        .table("histogram_" + subject.responses().get(k)))
                .toList();
        List<Estimate> estimates = new ArrayList<>();
        for (int level = 0; level < checks.size(); level++) {
            Estimate.Builder estimate = estimate(counted, level, stop.isPresent());
            stop.ifPresent(estimate::inconclusive);
            histograms.forEach(estimate::table);
            if (mesh.isPresent()) {
                map(estimate, mesh.get(), counted.tally().levels.get(level).byNode, counted.tally().samples);
            }
            estimates.add(estimate.build());
        }
        return estimates;
    }

    private Estimate.Builder estimate(Counted counted, int level, boolean stopped) {
        Optional<Check.Finding> found = findings.stream().skip(level).findFirst();
        BinomialProportion count = new BinomialProportion(
                counted.tally().samples,
                counted.tally().levels.get(level).failures
                        + found.map(Check.Finding::directFailures).orElse(0L));
        // The interval holds the basis's error as well as that of sampling.
        double widening = 1 + Math.min(1e3, found.map(Check.Finding::doubt).orElse(0.0));
        Interval sampled = count.interval();
        Estimate.Builder estimate = FailureProbability.ofPf(count.pf())
                .into(Estimate.builder(Status.APPROXIMATE))
                .sampled(new Interval(sampled.lower() / widening, Math.min(1, sampled.upper() * widening)), count.cov())
                .figure("terms", counted.terms())
                .figure("samples", (double) count.samples())
                .table(counted.history())
                .table(new DataTable("checks", List.of("terms", "samples", "error", "pf_doubt"), checks.get(level)))
                .note(format(
                        "%,d samples on a basis of %d term%s%s",
                        count.samples(),
                        counted.terms(),
                        counted.terms() == 1 ? "" : "s",
                        checks.size() > 1 ? ", which serve every value of the sweep" : ""));
        found.ifPresent(finding -> judge(estimate, finding, count, counted.terms()));
        if (count.failures() == 0) {
            estimate.inconclusive(new Warning(
                    "no-failure-seen",
                    format(
                            "none of %,d samples failed; take more, or use a method for rare events such as auto",
                            count.samples())));
        } else if (analysis.samples().isPresent() && count.cov() > ROUGH) {
            estimate.warning(new Warning(
                    "few-failures",
                    format("only %d of %,d samples failed; mind the interval", count.failures(), count.samples())));
        } else if (analysis.samples().isEmpty() && count.cov() > analysis.cov() && !stopped) {
            estimate.inconclusive(new Warning(
                    "cov-not-met",
                    format(
                            "the target cov was not met in %,d samples;" + " raise the option limit, or give --samples",
                            count.samples())));
        }
        return estimate;
    }

    private void judge(Estimate.Builder estimate, Check.Finding found, BinomialProportion count, int terms) {
        String doubt = found.doubt() < 1 ? format("%.2f%%", 100 * found.doubt()) : "more than its own size";
        estimate.figure("checked_samples", found.samples())
                .figure("error", found.error())
                .figure("largest_error", found.largestError())
                .figure("pf_doubt", found.doubt())
                .figure("pf_corrected", (double) (count.failures() + found.missed()) / (double) count.samples())
                .note(format(
                        "against %d direct solves, g is off by %.1e where it matters and %.1e at most,"
                                + " which could move pf by %s",
                        found.samples(), found.error(), found.largestError(), doubt));
        if (found.doubt() > settings.accuracy()) {
            String advice = terms >= settings.mostTerms() ? "raise the option terms, or use auto" : "use auto";
            Warning warning = new Warning(
                    "basis-inaccurate",
                    "the error of " + terms + " terms could move pf by " + doubt + "; "
                            + (settings.reprojects() ? advice : "leave out variant=paper"));
            if (settings.reprojects() && found.doubt() > HOPELESS) {
                estimate.inconclusive(warning);
            } else {
                estimate.warning(warning);
            }
        }
        if (found.unknown() > 0) {
            estimate.inconclusive(new Warning(
                    "undefined-region",
                    format("the limit state has no value at %,d samples, which count as safe", found.unknown())));
        }
    }

    private static void map(Estimate.Builder estimate, Mesh mesh, long[] failures, long samples) {
        estimate.field(new FailureMap(
                mesh,
                Arrays.stream(failures)
                        .mapToObj(count -> (double) count / (double) samples)
                        .toList()));
        int worst = IntStream.range(0, failures.length).reduce(0, (a, b) -> failures[b] > failures[a] ? b : a);
        BinomialProportion count = new BinomialProportion(samples, failures[worst]);
        if (count.failures() > 0) {
            estimate.note(format(
                    "pf is that of any of %,d nodes failing; the likeliest alone, at %s, has %s with a cov of %.1f%%",
                    failures.length, mesh.points().get(worst), FailureProbability.ofPf(count.pf()), 100 * count.cov()));
        }
    }

    @SuppressWarnings("AnnotateFormatMethod") // the annotation is not among our dependencies
    private static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }

    /** A tally, and the terms that it was counted on. */
    private record Counted(Tally tally, DataTable history) {
        int terms() {
            return history.rows().size();
        }
    }
}
