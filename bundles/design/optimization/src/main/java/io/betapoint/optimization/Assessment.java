package io.betapoint.optimization;

import io.betapoint.api.Analysis;
import io.betapoint.api.NotANumberException;
import io.betapoint.api.Status;
import io.betapoint.api.Warning;
import io.betapoint.api.design.Study;
import io.betapoint.api.method.Estimate;
import io.betapoint.numerics.Seeds;
import io.betapoint.numerics.StandardNormal;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Judges a design at which the optimizer has come to rest, by the user's method, and moves the targets to suit. */
final class Assessment {
    /** How near its target, in beta, a limit state is judged at whatever cost. */
    private static final double NEAR = 0.5;

    private static final double ACTIVE = 0.01;
    private static final long CALLS_WITHOUT_A_MEASURE = 100_000;

    private static final Warning RIVALS = new Warning(
            "several-design-points",
            "it can fail in several ways that are about as likely, and its pf counts only one; make each a limit"
                    + " state, or use auto");

    private final Study study;
    private final Toolkit tools;
    private final Cycle cycle;
    private final double[] design;
    private final Map<String, Reading> readings;
    private final double slack;
    private long dearest;
    private boolean changed;

    /** Puts each reading into the map as it is made, so that a stop loses none. */
    Assessment(Study study, Toolkit tools, Cycle cycle, Map<String, Reading> readings) {
        this.study = study;
        this.tools = tools;
        this.cycle = cycle;
        this.design = cycle.design();
        this.readings = readings;
        this.slack = Math.max(Reading.SLACK, 2 * cycle.tolerance());
    }

    /** Whether a target has moved or a limit state has been woken. If so, the others are left for later. */
    boolean adjust(List<Tracker> trackers, boolean mayAdjust) {
        // These share their calls, which they would not between the searches below.
        for (Tracker tracker : tools.reduces(study) ? List.<Tracker>of() : trackers) {
            study.limitState(tracker.name(), design).gradient(new double[study.dimension()]);
        }
        for (Tracker tracker : trackers) {
            changed |= mayAdjust && tracker.lookFromOrigin(design);
        }
        if (changed) {
            return true;
        }
        for (Tracker tracker : nearestFirst(trackers)) {
            if (changed && !isNear(tracker)) {
                break;
            }
            read(tracker, mayAdjust);
        }
        return changed;
    }

    /** Replaces the readings by those of {@code auto}, from other samples than any that chose the design. */
    void verify(List<Tracker> trackers) {
        dearest = 0;
        Analysis auto = Analysis.of("auto").withSeed(Seeds.derive(tools.seed(), 1));
        for (Tracker tracker : nearestFirst(trackers)) {
            estimate(tracker, auto, start(tracker)).ifPresent(estimate -> {
                Reading first = Reading.of(tracker, estimate, "auto", isActive(tracker), slack);
                readings.put(
                        tracker.name(),
                        Reading.of(tracker, estimate, "auto", first.active(), slack + 2 * first.spread()));
            });
        }
    }

    private List<Tracker> nearestFirst(List<Tracker> trackers) {
        return trackers.stream()
                .sorted(Comparator.comparingDouble(this::margin))
                .toList();
    }

    private double margin(Tracker tracker) {
        return cycle.margin(tracker.name(), design);
    }

    private double[] start(Tracker tracker) {
        return tracker.otherWithin(design, margin(tracker)).orElseGet(() -> tracker.start(design));
    }

    private boolean isNear(Tracker tracker) {
        return tracker.isAwake() && margin(tracker) < NEAR;
    }

    private boolean isActive(Tracker tracker) {
        return tracker.isAwake() && margin(tracker) < ACTIVE + slack;
    }

    private void read(Tracker tracker, boolean mayAdjust) {
        boolean firstOrder = tools.method().equalsIgnoreCase("form");
        String method = tools.method();
        Optional<Estimate> found =
                firstOrder ? Optional.empty() : estimate(tracker, Analysis.defaults(), start(tracker));
        if (found.isEmpty()) {
            method = "form";
            found = Optional.of(form(tracker));
        }
        Estimate estimate = found.orElseThrow();
        if (Double.isNaN(estimate.beta())) {
            readWithoutFigure(tracker, estimate, firstOrder || !isNear(tracker), mayAdjust);
            return;
        }
        boolean partial = estimate.status() != Status.VERIFIED
                && estimate.designPoints().size() == 1
                && cycle.hasRivals(tracker.name(), 1);
        Reading reading = Reading.of(
                tracker,
                partial ? estimate.toBuilder().warning(RIVALS).build() : estimate,
                method,
                isActive(tracker),
                slack);
        readings.put(tracker.name(), reading);
        // Aiming one standard deviation high lets a sampled pf meet its target.
        double excess = estimate.beta() - tracker.goal() - reading.spread();
        boolean wasteful = reading.active()
                && !partial
                && reading.status() != Status.INCONCLUSIVE
                && excess > slack + 2 * reading.spread();
        if (!mayAdjust || (reading.met() && !wasteful)) {
            return;
        }
        changed = true;
        if (!tracker.learn(estimate) && tracker.isAwake()) {
            tracker.retarget(
                    tracker.target() + margin(tracker) - Math.max(-Tracker.FAR, Math.min(Tracker.FAR, excess)));
        }
        tracker.wake();
    }

    private Estimate form(Tracker tracker) {
        try {
            Estimate estimate = study.estimate(tracker.name(), design, tools.firstOrder(study), start(tracker));
            Stops.check(estimate);
            return estimate;
        } catch (NotANumberException strayed) {
            return Estimate.inconclusive(
                    new Warning("not-a-number", "the search met a point without a value: " + strayed.getMessage()));
        }
    }

    /** A limit state may be too safe for a design point. It is enough that it is safe at the target's distance. */
    private void readWithoutFigure(Tracker tracker, Estimate estimate, boolean firstOrderWillDo, boolean mayAdjust) {
        InverseSearch.End worst = tracker.worst(design);
        double margin = worst.level() / worst.slope();
        // Where g levels off above zero, its gradient has no direction to converge to, but cannot bring it down either.
        boolean settled = worst.converged() || margin > 2 * Math.abs(tracker.target());
        boolean shown = firstOrderWillDo && (worst.isFlat() || margin > NEAR) && settled;
        List<Warning> doubts = estimate.warnings().stream()
                .filter(warning -> !shown || warning.code().equals("not-a-number"))
                .toList();
        Status status = shown ? Status.APPROXIMATE : Status.INCONCLUSIVE;
        readings.put(tracker.name(), Reading.of(tracker, isActive(tracker), margin >= -slack, status, doubts));
        if (mayAdjust && margin < NEAR && !tracker.isAwake()) {
            tracker.wake();
            changed = true;
        }
    }

    /**
     * Sampling a pf that is far below its target could take for ever, so such a limit state gets no more than twice the
     * calls of the dearest near one. Empty if that settles nothing.
     */
    private Optional<Estimate> estimate(Tracker tracker, Analysis route, double[] start) {
        if (isNear(tracker)) {
            long before = study.calls();
            Estimate estimate = study.estimate(tracker.name(), design, route, start);
            Stops.check(estimate);
            dearest = Math.max(dearest, study.calls() - before);
            return Optional.of(estimate);
        }
        long most = dearest > 0 ? 2 * dearest + 100 : CALLS_WITHOUT_A_MEASURE;
        Estimate estimate = study.estimate(tracker.name(), design, route.withMaxCalls(most), start);
        Stops.check(estimate, Stops.CANCELLED);
        if (estimate.status() != Status.INCONCLUSIVE) {
            return Optional.of(estimate);
        }
        double allowed = StandardNormal.cdf(-tracker.goal());
        if (estimate.interval().filter(interval -> interval.upper() >= allowed).isEmpty() || estimate.pf() == 0) {
            return Optional.empty();
        }
        // The samples so far leave the target in doubt, so it is not far after all.
        estimate = study.estimate(tracker.name(), design, route, start);
        Stops.check(estimate);
        return Optional.of(estimate);
    }
}
