package io.betapoint.optimization.calibration;

import io.betapoint.api.Analysis;
import io.betapoint.api.BadInputException;
import io.betapoint.api.Warning;
import io.betapoint.api.method.StoppedException;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Finds the factors by any method, with few of its analyses. FORM finds them first. A method that samples then only
 * corrects FORM's betas, as long as the two agree well enough for FORM's slopes to hold. Otherwise the fit goes on with
 * the method's own betas, whose seed is the same at every design.
 */
final class FactorSearch {
    /** A tenth of the last digit of beta that is shown. */
    private static final double TOLERANCE = 1e-4;

    /** A method's own betas differ from FORM's by more than this, so a closer first-order fit would be wasted. */
    private static final double FIRST_ORDER_TOLERANCE = 0.01;

    /** A second mode as likely as FORM's lowers a beta of 3.8 by 0.17. Curvature seldom accounts for that much. */
    private static final double MAX_CORRECTION = 0.15;

    /** Sampling may be almost exact, but a change below the last digit of beta that is shown is worth no round. */
    private static final double MIN_NOISE = 1e-3;

    /** A correction that hardly changes with the factors settles in the second round. */
    private static final int MAX_CORRECTIONS = 4;

    private final CaseAnalyses analyses;
    private final FactorBounds bounds;
    private final double[] start;
    private @Nullable CaseFit before;
    private @Nullable CaseFit after;
    private Optional<LinearizedBetas> slopes = Optional.empty();
    private GaussNewtonFit.Ending ending = GaussNewtonFit.Ending.CONVERGED;
    private Optional<Warning> stop = Optional.empty();

    /** Whether the latest fit ended by its slopes. A jump or a plateau of FORM's betas may be a lost mode. */
    private boolean smooth;

    FactorSearch(CaseAnalyses analyses, FactorBounds bounds, double[] start) {
        this.analyses = analyses;
        this.bounds = bounds;
        this.start = start;
    }

    /**
     * Runs the search.
     *
     * @param firstOrder FORM under the settings of the analysis; empty if the analysis is by FORM itself
     * @param reduced whether the analysis has a reduction, under which even FORM's betas are not smooth
     */
    void run(Analysis analysis, Optional<Analysis> firstOrder, boolean reduced) {
        try {
            search(analysis.withSensitivities(false), firstOrder, reduced);
            if (analysis.sensitivities()) {
                after = analyses.at(after().residuals().design, analysis);
            }
        } catch (StoppedException e) {
            stop = Optional.of(e.warning());
        }
    }

    private void search(Analysis analysis, Optional<Analysis> firstOrder, boolean reduced) {
        Optional<MethodBetas> form = firstOrder.flatMap(this::firstOrderBetas);
        double[] guess = form.map(betas -> fit(betas, betas.first(), !reduced, FIRST_ORDER_TOLERANCE, keeping(betas)))
                .map(found -> found.design)
                .orElse(start);
        MethodBetas own = new MethodBetas(analyses, analysis, guess);
        Residuals point = own.first();
        after = own.fit(guess);
        before = form.isEmpty() || Arrays.equals(guess, start) ? after : before;
        if (point.isEmpty()) {
            ending = GaussNewtonFit.Ending.BLOCKED;
            return;
        }
        boolean sampled = point.noise() > 0;
        boolean settled = form.isPresent() && sampled && correct(form.get(), own, reduced);
        if (settled && smooth) {
            return;
        }
        fit(own, after().residuals(), firstOrder.isEmpty() && !reduced, TOLERANCE, keeping(own));
        if (settled && ending == GaussNewtonFit.Ending.STALLED) {
            // The kink at which FORM's fit has ended is the method's too.
            ending = GaussNewtonFit.Ending.CONVERGED;
        }
        if (form.isPresent() && !sampled && !own.apply(start).isEmpty()) {
            before = own.fit(start);
        }
    }

    /** Empty if FORM has no beta at the start, or does not take this problem. */
    private Optional<MethodBetas> firstOrderBetas(Analysis form) {
        try {
            MethodBetas betas = new MethodBetas(analyses, form, start);
            before = betas.fit(start);
            after = before;
            return Optional.of(betas).filter(found -> !found.first().isEmpty());
        } catch (BadInputException e) {
            return Optional.empty();
        }
    }

    /** Fits FORM's betas with the method's corrections, in turn with new corrections. Returns whether that settled. */
    private boolean correct(MethodBetas form, MethodBetas own, boolean reduced) {
        Residuals point = own.first();
        for (int round = 1; round <= MAX_CORRECTIONS; round++) {
            Residuals sampled = point;
            Residuals firstOrder = form.apply(sampled.design);
            IntToDoubleFunction correction = i -> sampled.values[i] - firstOrder.values[i];
            if (!sampled.fitted()
                    .allMatch(i -> Math.abs(correction.applyAsDouble(i)) < MAX_CORRECTION + 3 * sampled.error(i))) {
                return false;
            }
            // Each round brings new noise, so the allowance grows until noise alone cannot keep the rounds going.
            double allowance = round * Math.max(sampled.noise(), MIN_NOISE);
            Residuals corrected = fit(
                    design -> form.apply(design).plus(correction),
                    firstOrder.plus(correction),
                    !reduced,
                    Math.min(FIRST_ORDER_TOLERANCE, allowance / 2),
                    any -> {});
            if (ending != GaussNewtonFit.Ending.CONVERGED) {
                return false;
            }
            if (sampled.rms(i -> corrected.values[i] - sampled.values[i]) <= allowance) {
                return true;
            }
            point = own.apply(corrected.design);
            if (!point.covers(sampled)) {
                return false;
            }
            after = own.fit(point.design);
        }
        return false;
    }

    private Consumer<Residuals> keeping(MethodBetas betas) {
        return point -> after = betas.fit(point.design);
    }

    private Residuals fit(
            Function<double[], Residuals> residuals,
            Residuals from,
            boolean firstOrder,
            double tolerance,
            Consumer<Residuals> listener) {
        GaussNewtonFit newton = new GaussNewtonFit(residuals, bounds, firstOrder, from, listener);
        ending = newton.run(tolerance);
        slopes = newton.slopes();
        smooth = ending == GaussNewtonFit.Ending.CONVERGED
                && slopes.orElseThrow().withoutEffect().findAny().isEmpty();
        if (ending != GaussNewtonFit.Ending.STALLED || from.noise() > 0) {
            return newton.point();
        }
        SimplexFit simplex = new SimplexFit(residuals, bounds, newton.point(), slopes.orElseThrow(), listener);
        ending = simplex.run() ? GaussNewtonFit.Ending.CONVERGED : ending;
        return simplex.point();
    }

    CaseFit before() {
        return Objects.requireNonNull(before);
    }

    CaseFit after() {
        return Objects.requireNonNull(after);
    }

    /** The slopes near the final design, if any were found. */
    Optional<LinearizedBetas> slopes() {
        return slopes;
    }

    /** Why the final design is not known to be the best. Empty if it is. */
    Optional<Warning> failure() {
        if (stop.isPresent() || ending == GaussNewtonFit.Ending.CONVERGED) {
            return stop;
        }
        String reason = ending == GaussNewtonFit.Ending.STALLED
                ? "the betas do not follow their slopes, so better factors may exist; try another start or method"
                : after().residuals().isEmpty()
                        ? "no case has a beta at these factors; start nearer to the target, or use another method"
                        : "a case has no beta next to these factors, where the fit may be better; narrow the bounds to"
                                + " where all cases are valid, or use another method";
        return analyses.stop().or(() -> Optional.of(new Warning("not-converged", reason)));
    }
}
