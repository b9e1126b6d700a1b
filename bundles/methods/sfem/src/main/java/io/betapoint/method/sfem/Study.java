package io.betapoint.method.sfem;

import io.betapoint.api.BadInputException;
import io.betapoint.api.Interval;
import io.betapoint.api.Place;
import io.betapoint.api.method.Context;
import io.betapoint.api.method.Estimate;
import io.betapoint.api.method.StoppedException;
import io.betapoint.api.model.Block;
import io.betapoint.api.model.NodalField;
import io.betapoint.numerics.BinomialProportion;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** One analysis: fits a basis, samples it, checks it, and adds terms where the check calls for them. */
final class Study {
    /** The first check comes early, so that most samples go through a basis that has passed one. */
    private static final long PILOT = 50_000;

    private static final int MOST_REFINEMENTS = 6;
    private static final long OUTLIERS_PER_CHECK = 5;
    private static final int FOCUS = 1024;
    private static final int MOST_FIT_NUMBERS = 1 << 24;
    private static final int LEAST_FIT = 256;

    /** The fit's work grows with the terms, so with many it takes fewer samples. */
    private static final int USUAL_FIT_TERMS = 200;

    private final Subject subject;
    private final Context context;
    private final Settings settings;
    private final Population population;
    private final DirectSolves direct;
    private final Report report;
    private final int perLevel;
    private final int outliers;
    private final int fitSize;

    Study(Subject subject, Context context) {
        this.subject = subject;
        this.context = context;
        settings = Settings.of(context);
        population = new Population(
                subject.dimension(),
                context.nextSeed(),
                context.analysis().samples().orElse(settings.limit()));
        direct = new DirectSolves(subject, population, context);
        report = new Report(subject, settings, context.analysis());
        int levels = subject.levels().size();
        int shared = Math.max(Math.min(12, settings.checks()), settings.checks() / levels);
        // A budget has to last for several checks, but one of fewer than four samples would show nothing.
        perLevel = (int) Math.max(4, Math.min(shared, context.analysis().maxCalls() / 4 / levels));
        outliers = (int) Math.min(
                OUTLIERS_PER_CHECK * settings.checks(), context.analysis().maxCalls() / 8);
        long wanted =
                (long) settings.fitSamples() * USUAL_FIT_TERMS / Math.max(USUAL_FIT_TERMS, subject.coefficients());
        long room = MOST_FIT_NUMBERS / Math.max(subject.coefficients(), subject.dimension());
        fitSize = (int) Math.min(
                Math.min(population.size(), settings.fitSamples()), Math.max(LEAST_FIT, Math.min(wanted, room)));
    }

    /** An estimate for each level. */
    List<Estimate> run() {
        try {
            Block first = population.points(LongStream.range(0, fitSize).boxed().toList());
            Enrichment enrichment = new Enrichment(subject.model(), new Training(subject, first), settings, context);
            enrichment.converge();
            List<Interval> ranges = survey(first, enrichment.basis);
            int kept = Math.max(perLevel, FOCUS / subject.levels().size());
            sample(
                    enrichment,
                    new Pass(subject, population, enrichment.basis, () -> new Tally(subject, ranges, kept), context));
            return report.estimates(Optional.empty());
        } catch (StoppedException stop) {
            return report.estimates(Optional.of(stop.warning()));
        }
    }

    private void sample(Enrichment enrichment, Pass pass) {
        long blocks = population.blocks(PILOT);
        Tally tally = pass.run(0, blocks);
        int refinements = 0;
        while (true) {
            report.counted(tally, enrichment.history());
            Check check = new Check(subject, population, tally, perLevel, outliers, direct);
            List<Check.Finding> findings = check.findings(enrichment.basis);
            report.checked(findings);
            context.interim(
                    "samples of the basis",
                    tally.samples,
                    () -> report.estimates(Optional.empty()).get(0));
            long wanted = Math.max(blocks, population.blocks(samplesWanted(tally)));
            if (Check.worstDoubt(findings) > settings.accuracy()
                    && settings.reprojects()
                    && refinements++ < MOST_REFINEMENTS
                    && refine(enrichment, tally, check)) {
                tally = pass.run(0, wanted);
            } else if (wanted > blocks && tally.undefinedCount <= Tally.MOST_UNDEFINED) {
                tally.addAll(pass.run(blocks, wanted));
            } else {
                return;
            }
            blocks = wanted;
        }
    }

    private long samplesWanted(Tally tally) {
        if (context.analysis().samples().isPresent()) {
            return population.size();
        }
        double cov = tally.levels.stream()
                .mapToDouble(level -> new BinomialProportion(tally.samples, level.failures).cov())
                .max()
                .orElseThrow();
        double growth = Math.pow(cov / context.analysis().cov(), 2);
        // With a margin, since each round ends in a check.
        return growth <= 1 ? tally.samples : (long) (Math.min(8, 1.1 * growth) * (double) tally.samples);
    }

    /**
     * Adds terms fitted to the samples that decide pf, until the checked ones are well within the accuracy. Those are
     * left out of the fit, so that they remain a test.
     */
    private boolean refine(Enrichment enrichment, Tally tally, Check check) {
        int each = Math.max(4, Math.min(FOCUS, fitSize) / tally.levels.size());
        Set<Long> focus = new TreeSet<>();
        LongStream.range(0, Math.min(tally.samples, Math.min(FOCUS, fitSize))).forEach(focus::add);
        for (Level level : tally.levels) {
            focus.addAll(level.nearest.first(each));
            focus.addAll(level.worst.first(each));
        }
        focus.removeIf(direct::knows);
        enrichment.focusOn(new Training(subject, population.points(List.copyOf(focus))));
        int before = enrichment.basis.size();
        boolean wanted = true;
        while (wanted && enrichment.addTerm()) {
            wanted = Check.worstDoubt(check.findings(enrichment.basis)) > settings.accuracy() / 2;
        }
        return enrichment.basis.size() > before;
    }

    /** Finds the usual range of each response, and refuses a map that would not add up to pf. */
    private List<Interval> survey(Block points, Basis basis) {
        ReducedModel model = new ReducedModel(subject, basis);
        model.evaluate(points, 0);
        Optional<NodalField> field = subject.model().field();
        if (field.isPresent() && !new NodeCounter(subject, field.get(), basis, model).extremeGoverns(model)) {
            throw new BadInputException(
                    Place.NONE,
                    "the limit state is not lowest at the extreme that "
                            + subject.responses().get(field.get().output())
                            + " takes, so a map of it would miss failures;"
                            + " take max, min or max_abs to suit the limit state");
        }
        return IntStream.range(0, model.y.variables())
                .mapToObj(k -> Arrays.stream(model.y.row(k), 0, model.y.size())
                        .filter(Double::isFinite)
                        .summaryStatistics())
                .map(seen -> seen.getCount() == 0 ? new Interval(0, 0) : new Interval(seen.getMin(), seen.getMax()))
                .toList();
    }
}
