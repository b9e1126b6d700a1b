package io.betapoint.optimization.verified;

import io.betapoint.api.BadInputException;
import io.betapoint.api.Interval;
import io.betapoint.api.ModelFailedException;
import io.betapoint.api.design.DesignTask;
import io.betapoint.api.design.Optimizer;
import io.betapoint.numerics.RandomStream;
import io.betapoint.numerics.Seeds;
import io.betapoint.numerics.Vectors;
import io.betapoint.optimization.StopReasons;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Sequential approximate optimization: it solves the {@link DesignModel} within move limits, measures the model at the
 * solution, and repeats. The failure regions are searched again whenever the steps have become short.
 */
final class DesignDescent {
    /** The design is at rest when no step gains this share of the objective. */
    private static final double MIN_GAIN = 2e-4;

    /** After a step shorter than this, the design is near enough to its end for the regions to be searched. */
    static final double SHORT_STEP = 0.1;

    /** A branch that was last seen further away than this may be misplaced, and is not left to hold the design back. */
    private static final double MAX_BRANCH_DISTANCE = 0.02;

    /** A step of this size still gains far more than a design at rest may leave. */
    private static final double MIN_CORRECTING_LIMIT = 0.03;

    /** Bounds on cost, well above the 20 iterations and 4 searches that the examples take. */
    private static final int MAX_ITERATIONS = 150;

    private static final int MAX_RELOCATIONS = 25;

    /** A descent returns this often to its last feasible design, each time with a quarter of the move limit. */
    private static final int MAX_RETREATS = 2;

    /** Other choices of the discrete variables are tried until so many in a row have brought nothing. */
    private static final int MAX_IDLE_CHOICES = 4;

    /**
     * A choice is tried even if the model lacks what a change of the design by this share gives, since it may err so.
     */
    private static final double MODEL_ERROR = 0.01;

    /** The size of the step that tests an optimum. It leaves a saddle, and seldom the optimum's own valley. */
    private static final double TEST_STEP = 0.1;

    /**
     * The design that such a step leads to must gain this share of the objective, which is more than a descent leaves.
     */
    private static final double MIN_TEST_GAIN = 1e-3;

    /** A constraint within this many units of beta holds the design. */
    static final double ACTIVE_SLACK = 0.03;

    private final DesignTask task;
    private final DesignModel model;
    private final RegionTracking regions;
    private final RegionDiscovery discovery;
    private final DesignHistory history;
    private final DesignCoordinates coordinates;
    private final RandomStream random;
    /** The choices of the discrete variables that a descent has been made from. The model errs on them as before. */
    private final Set<List<Double>> tried = new HashSet<>();
    /** The objective of each choice that has been sampled, with its own correction. Another's would misjudge it. */
    private final Map<List<Double>, Double> sampled = new HashMap<>();
    /** The objective that the tried choices were found not to beat. */
    private double triedAgainst = Double.POSITIVE_INFINITY;
    /** Whether the last step has also turned a point, so that a violation says nothing against the step. */
    private boolean turned;

    DesignDescent(DesignTask task, DesignModel model, RegionTracking regions, DesignHistory history) {
        this.history = history;
        this.task = task;
        this.model = model;
        this.regions = regions;
        discovery = new RegionDiscovery(task, model);
        coordinates = model.coordinates;
        random = new RandomStream(Seeds.derive(task.analysis().seed(), 3));
    }

    /**
     * Records what the current choice of the discrete variables costs, once sampling has corrected the model for it.
     */
    void recordSampledChoice() {
        TrialDesign here = current();
        sampled.put(
                DiscreteSearch.choice(coordinates, here.point()),
                here.isFeasible() ? here.objective() : Double.POSITIVE_INFINITY);
    }

    /** The model's figures at its current design. */
    TrialDesign current() {
        return new ApproximateProblem(task, model).evaluate(model.point());
    }

    /**
     * The share of the objective that the model promises to gain by a short step to a feasible design.
     *
     * @param leeway as for {@link ApproximateProblem}
     */
    double promisedGain(double leeway) {
        ApproximateProblem problem = new ApproximateProblem(task, model, leeway);
        TrialDesign here = problem.evaluate(model.point());
        TrialDesign next = solve(problem, new MoveLimits(coordinates, SHORT_STEP, false), false)
                .orElse(here);
        return next.isFeasible() ? (here.objective() - next.objective()) / problem.scale(here) : 0;
    }

    private Optional<TrialDesign> solve(ApproximateProblem problem, MoveLimits limits, boolean leavesChoice) {
        double[] point = model.point();
        Interval last = model.riskRange();
        Set<List<Double>> excluded = new HashSet<>(tried);
        TrialDesign here = problem.evaluate(point);
        sampled.forEach((choice, objective) -> {
            if (objective >= here.objective() && here.isFeasible()) {
                excluded.add(choice);
            }
        });
        excluded.remove(DiscreteSearch.choice(coordinates, point));
        if (leavesChoice) {
            excluded.add(DiscreteSearch.choice(coordinates, point));
        }
        return new DiscreteSearch(problem, coordinates, excluded)
                .solve(point, limits.bounds(point, -1, last.lower()), limits.bounds(point, 1, last.upper()));
    }

    /** The move limit after the model has been corrected: room for twice the step that meets the constraints again. */
    double correctingLimit() {
        double distance = new ApproximateProblem(task, model).distanceToFeasible(model.point());
        return Math.max(MIN_CORRECTING_LIMIT, Math.min(MoveLimits.FIRST, 2 * distance));
    }

    /** Moves the design to a local optimum of the model. */
    Optimizer.Ending descend(double firstLimit, boolean holdsChoice) {
        MoveLimits limits = new MoveLimits(coordinates, firstLimit, holdsChoice);
        int relocations = 0;
        int retreats = 0;
        Optional<Runnable> toFeasible = Optional.empty();
        double[] feasible = model.point();
        for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
            ApproximateProblem problem = new ApproximateProblem(task, model);
            TrialDesign here = problem.evaluate(model.point());
            TrialDesign next = solve(problem, limits, false).orElse(here);
            double step = coordinates.distance(here.point(), next.point());
            boolean atRest = step == 0 || limits.areExhausted() || !next.improves(here, MIN_GAIN * problem.scale(here));
            if (atRest && model.forgetBranchesBeyond(MAX_BRANCH_DISTANCE)) {
                continue;
            }
            if (here.isFeasible()) {
                toFeasible = Optional.of(checkpoint());
                feasible = here.point();
            }
            boolean moved = !atRest && tryStep(problem, here, next, limits);
            boolean settling = atRest || (moved && step < SHORT_STEP);
            boolean changed =
                    (atRest || moved) && relocations < MAX_RELOCATIONS && regions.relocate(model.design(), settling);
            if ((settling && discovery.findMirrorImages(model.design())) || changed) {
                relocations++;
                // A design beside this one was judged by the regions as they were, and may not be feasible after all.
                toFeasible = coordinates.distance(feasible, model.point()) < SHORT_STEP ? Optional.empty() : toFeasible;
                model.measure(model.design());
                limits = atRest ? new MoveLimits(coordinates, correctingLimit(), holdsChoice) : limits;
            } else if (atRest && !here.isFeasible() && toFeasible.isPresent() && retreats < MAX_RETREATS) {
                // A long step has led into a valley without a feasible design.
                toFeasible.orElseThrow().run();
                toFeasible = Optional.empty();
                limits = new MoveLimits(coordinates, firstLimit / Math.pow(4, ++retreats), holdsChoice);
                relocations = 0;
            } else if (atRest) {
                return here.isFeasible() ? Optimizer.Ending.CONVERGED : Optimizer.Ending.INFEASIBLE;
            }
        }
        return Optimizer.Ending.STALLED;
    }

    /**
     * A step is taken back if the constraints turn out so far off that half of it would not repair them, or if it has
     * crossed a ridge into another valley.
     */
    private boolean tryStep(ApproximateProblem problem, TrialDesign here, TrialDesign next, MoveLimits limits) {
        Runnable goBack = checkpoint();
        double allowed = Math.max(
                problem.distanceToFeasible(here.point()), coordinates.distance(here.point(), next.point()) / 2);
        if (tryDesign(next.point())) {
            ApproximateProblem there = new ApproximateProblem(task, model);
            TrialDesign reached = there.evaluate(model.point());
            boolean worse = !reached.improves(here, 0) && reached.violation() <= here.violation();
            boolean lost = here.isFeasible()
                    && !reached.isFeasible()
                    && coordinates.distance(here.point(), next.point()) > SHORT_STEP
                    && model.targets.stream()
                            .flatMap(target -> target.faces().stream())
                            .anyMatch(LinearizedFace::hasReversed);
            if (!worse
                    && !lost
                    && (turned
                            || reached.violation() < here.violation()
                            || there.distanceToFeasible(reached.point()) <= allowed)) {
                limits.afterStep(here.point(), next.point());
                history.report(model, OptionalDouble.empty());
                return true;
            }
        }
        goBack.run();
        limits.afterRejection(here.point(), next.point());
        return false;
    }

    /** Returns what takes the model back to its current design and regions. The values there are cached. */
    private Runnable checkpoint() {
        double[] design = model.design();
        List<Runnable> targets =
                model.targets.stream().map(ReliabilityTarget::checkpoint).toList();
        return () -> {
            targets.forEach(Runnable::run);
            model.measure(design);
        };
    }

    private boolean tryDesign(double[] point) {
        try {
            turned = regions.follow(coordinates.design(point));
            model.measure(coordinates.design(point));
            return true;
        } catch (ModelFailedException | BadInputException noValue) {
            if (!GatheredCalls.isTolerated(noValue, task.analysis())) {
                throw noValue;
            }
            task.warn(StopReasons.steppedBack(String.valueOf(noValue.getMessage())));
            return false;
        }
    }

    /** Descends from the other choices of the discrete variables that the model favours, and stays at the best. */
    void tryOtherChoices() {
        // Corrections that have made this design clearly dearer, or infeasible, give the other choices a new chance.
        TrialDesign start = current();
        if (!start.isFeasible() || start.objective() > triedAgainst + MODEL_ERROR * Math.abs(triedAgainst)) {
            tried.clear();
        }
        for (int idle = 0; idle < MAX_IDLE_CHOICES && coordinates.discrete().length > 0; idle++) {
            Optional<TrialDesign> other = betterChoice(0).or(() -> betterChoice(MODEL_ERROR));
            if (other.isEmpty()) {
                break;
            }
            tried.add(DiscreteSearch.choice(coordinates, model.point()));
            tried.add(DiscreteSearch.choice(coordinates, other.orElseThrow().point()));
            idle = improvesFrom(other.orElseThrow().point(), MIN_GAIN) ? -1 : idle;
        }
        triedAgainst = current().objective();
    }

    private Optional<TrialDesign> betterChoice(double leeway) {
        ApproximateProblem problem = new ApproximateProblem(task, model, leeway);
        TrialDesign here = current();
        return solve(problem, new MoveLimits(coordinates, 1, false), true)
                .filter(other -> other.improves(here, MIN_GAIN * problem.scale(here)));
    }

    /**
     * Steps aside in a random direction and descends again, unless as many constraints hold the design as it has free
     * variables. The approximations are convex, and so cannot tell a saddle from a minimum.
     */
    void testOptimum() {
        double[] point;
        do {
            point = model.point();
            double[] at = point;
            int[] free = IntStream.range(0, coordinates.size())
                    .filter(j -> !coordinates.isDiscrete(j))
                    .filter(j -> at[j] > coordinates.lower(j) && at[j] < coordinates.upper(j))
                    .toArray();
            long holding = model.margins().values().stream()
                    .filter(branches -> branches.get(0).value(at) < ACTIVE_SLACK)
                    .count();
            if (free.length + (model.riskRange().lower() < model.riskRange().upper() ? 1 : 0) <= holding) {
                return;
            }
            double[] direction = Vectors.unit(random.normal(coordinates.size()));
            double longest = Arrays.stream(free)
                    .mapToDouble(j -> Math.abs(direction[j]))
                    .max()
                    .orElse(1);
            Arrays.stream(free).forEach(j -> at[j] += TEST_STEP * coordinates.unit(j) * direction[j] / longest);
        } while (improvesFrom(point, MIN_TEST_GAIN));
    }

    /** Descends from another design, and goes back unless that ends better. */
    private boolean improvesFrom(double[] point, double gain) {
        Runnable goBack = checkpoint();
        ApproximateProblem problem = new ApproximateProblem(task, model);
        TrialDesign before = problem.evaluate(model.point());
        boolean better = tryDesign(point)
                && descend(MoveLimits.FIRST, true) != Optimizer.Ending.STALLED
                && current().improves(before, gain * problem.scale(before));
        if (!better) {
            goBack.run();
        }
        history.report(model, OptionalDouble.empty());
        return better;
    }
}
