package io.betapoint.optimization;

import io.betapoint.api.NotANumberException;
import io.betapoint.api.Option;
import io.betapoint.api.Spec;
import io.betapoint.api.design.Requirement;
import io.betapoint.api.design.Response;
import io.betapoint.api.design.Strategy;
import io.betapoint.api.design.Study;
import io.betapoint.api.method.Estimate;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.Tangent;
import io.betapoint.numerics.StandardNormal;
import io.betapoint.numerics.Vectors;
import java.nio.DoubleBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The requirement on one limit state's beta, with the search results that carry over from design to design.
 *
 * <p>At first the limit state is only <em>screened</em>: its margin is {@code g(0) / |grad g(0)| - target} with the
 * slope held fixed, so that one model call per design serves all limit states. Once that margin is small it is
 * <em>searched</em>, and the strategy supplies its margin.
 */
final class ProbabilisticConstraint implements Requirement {
    /**
     * A limit state this far above its target beta is clearly inactive. The size is a judgement that allows for the
     * crudeness of the screening margin.
     */
    static final double INACTIVE_MARGIN = 2;

    private final Study study;
    private final String name;
    private final double requiredBeta;
    private final OptimizationSettings settings;
    private final Map<DoubleBuffer, InverseFormSearch.Endpoint> worst = new HashMap<>();
    private final Map<DoubleBuffer, Optional<Tangent>> nearest = new HashMap<>();
    private final FailureBranches branches;
    private double target;
    private boolean searched;
    private double slope = 1;
    private boolean flat;
    private SearchSubspace subspace = SearchSubspace.FULL_SPACE;
    private double[] direction = new double[0];
    private double[] lastPoint = new double[0];
    private double[] lastCycle = new double[0];

    ProbabilisticConstraint(Study study, String name, double requiredBeta, OptimizationSettings settings) {
        this.study = study;
        this.name = name;
        this.requiredBeta = requiredBeta;
        this.target = requiredBeta;
        this.settings = settings;
        this.branches = new FailureBranches(study, this);
    }

    @Override
    public String name() {
        return name;
    }

    /** The beta that the user asked for. {@link #target} is the first-order beta that currently stands for it. */
    double requiredBeta() {
        return requiredBeta;
    }

    @Override
    public double target() {
        return target;
    }

    boolean isSearched() {
        return searched;
    }

    void startSearching() {
        searched = true;
    }

    void retarget(double beta) {
        target = Math.max(-StandardNormal.MAX_ABS_U, Math.min(StandardNormal.MAX_ABS_U, beta));
        lastPoint = new double[0];
        worst.clear();
    }

    /** Measures the slope at the origin, and the direction in which searches are to start. */
    void linearizeAtOrigin(double[] design) {
        double[] origin = new double[study.dimension()];
        if (settings.reduces(study)) {
            Estimate estimate = study.estimate(name, design, settings.firstOrder(study), origin);
            StopReasons.throwIfStopped(estimate);
            if (!estimate.designPoints().isEmpty()) {
                follow(estimate);
                slope = Vectors.norm(estimate.designPoints().get(0).gradient());
                return;
            }
        }
        double[] gradient = study.limitState(name, design).gradient(origin);
        flat = Vectors.norm(gradient) == 0;
        slope = flat ? 1 : Vectors.norm(gradient);
        direction = InverseFormSearch.firstDirection(gradient);
    }

    /** Adopts the subspace and the direction of an estimate that has a design point. */
    private void follow(Estimate estimate) {
        subspace = SearchSubspace.of(estimate);
        direction = direction(estimate.designPoints().get(0));
        lastPoint = new double[0];
        worst.clear();
    }

    private static double[] direction(Tangent point) {
        return Vectors.times(-1, Vectors.unit(point.gradient()));
    }

    /** Takes in an estimate's design points, and says whether one of them is a new failure branch. */
    boolean addBranchesOf(Estimate estimate) {
        boolean foundBranch = false;
        for (Tangent point : estimate.designPoints()) {
            if (!searched || FailureBranches.isSameBranch(direction(point), direction)) {
                if (!searched || !subspace.keepsSameVariables(SearchSubspace.of(estimate))) {
                    follow(estimate);
                    return false;
                }
            } else if (point.beta() < target + INACTIVE_MARGIN) {
                foundBranch |=
                        branches.add(direction(point), SearchSubspace.of(estimate), Vectors.norm(point.gradient()));
            }
        }
        return foundBranch;
    }

    /**
     * Searches from the origin, and says whether that finds a new failure branch. Searches that each start from the
     * last can miss one. Under a reduction this is skipped, since a reduction always starts at the origin.
     */
    boolean findsBranchFromOrigin(double[] design) {
        if (settings.reduces(study)) {
            return false;
        }
        LimitState g = study.limitState(name, design);
        double[] gradient = g.gradient(new double[g.dimension()]);
        double[] first = InverseFormSearch.firstDirection(gradient);
        if (!searched) {
            direction = first;
        }
        if (FailureBranches.isSameBranch(first, direction) || Vectors.norm(gradient) == 0) {
            return false;
        }
        InverseFormSearch.Endpoint end = new InverseFormSearch(g, SearchSubspace.FULL_SPACE, target).from(first);
        return !FailureBranches.isSameBranch(end.direction(), direction)
                && end.level() / end.slope() < INACTIVE_MARGIN
                && branches.add(end.direction(), SearchSubspace.FULL_SPACE, end.slope());
    }

    /** The margins of the further failure branches. Call it after the strategy has searched at the cycle's start. */
    List<Response> branchConstraints(double[] design) {
        if (lastCycle.length > 0 && FailureBranches.hasLeftBranch(lastCycle, direction)) {
            branches.add(lastCycle, subspace, slope);
        }
        lastCycle = direction;
        return branches.constraints(design, direction);
    }

    /** The point of another branch whose margin is at most this. */
    Optional<double[]> branchPointWithin(double[] design, double margin) {
        return branches.within(design, margin);
    }

    /** The margin that is used until the limit state is searched. */
    Response screeningMargin() {
        return at(new double[study.dimension()]).measured(target * slope, slope);
    }

    boolean isClearlyInactive(double[] design) {
        return !flat && screeningMargin().value(design) > INACTIVE_MARGIN;
    }

    /** Clears the cached searches, since the services may have changed, but keeps their results as starting points. */
    void beginCycle(double[] design) {
        Optional.ofNullable(worst.get(key(design))).ifPresent(end -> direction = end.direction());
        nearest.getOrDefault(key(design), Optional.empty()).ifPresent(this::reached);
        worst.clear();
        nearest.clear();
    }

    private void reached(Tangent point) {
        lastPoint = point.u();
        direction = direction(point);
    }

    /** The best guess at the design point. */
    double[] start(double[] design) {
        InverseFormSearch.Endpoint end = worst.get(key(design));
        return nearest.getOrDefault(key(design), Optional.empty())
                .map(Tangent::u)
                .orElseGet(() -> end != null
                        ? end.u()
                        : lastPoint.length > 0 ? lastPoint.clone() : Vectors.times(target, direction));
    }

    /** The uncertainty in beta that the rounding of the model's output causes. */
    double betaPrecision(double[] design) {
        LimitState g = study.limitState(name, design);
        return g.precision(searched ? start(design) : new double[g.dimension()]) / slope;
    }

    @Override
    public Optional<Tangent> nearest(double[] design) {
        return nearest.computeIfAbsent(key(design), any -> {
            try {
                Estimate estimate = study.estimate(name, design, settings.firstOrder(study), start(design));
                StopReasons.throwIfStopped(estimate);
                Optional<Tangent> found = estimate.designPoints().stream().findFirst();
                found.ifPresent(this::reached);
                return found;
            } catch (NotANumberException noValue) {
                return Optional.empty();
            }
        });
    }

    @Override
    public InverseFormSearch.Endpoint worst(double[] design) {
        return worst.computeIfAbsent(key(design), any -> {
            InverseFormSearch.Endpoint end =
                    new InverseFormSearch(study.limitState(name, design), subspace, target).from(direction);
            direction = end.direction();
            return end;
        });
    }

    @Override
    public Response at(double[] u) {
        double[] held = u.clone();
        return Response.of(
                design -> study.limitState(name, design).value(held),
                design -> study.designGradient(name, design, held));
    }

    @Override
    public Optional<Spec> option(Option option) {
        return settings.option(Strategy.class, option);
    }

    private static DoubleBuffer key(double[] design) {
        return DoubleBuffer.wrap(design.clone());
    }
}
