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
 * Follows one limit state from design to design. It starts asleep: the optimizer then sees only its value at the
 * origin, which all limit states share, over its slope there. It is woken once that comes near the target.
 */
final class Tracker implements Requirement {
    /** How far above its target, in beta, a limit state is clearly inactive. */
    static final double FAR = 2;

    private final Study study;
    private final String name;
    private final double goal;
    private final Toolkit tools;
    private final Map<DoubleBuffer, InverseSearch.End> worst = new HashMap<>();
    private final Map<DoubleBuffer, Optional<Tangent>> nearest = new HashMap<>();
    private final Branches branches;
    private double target;
    private boolean awake;
    private double slope = 1;
    private boolean flat;
    private Frame frame = Frame.WHOLE;
    private double[] direction = new double[0];
    private double[] lastPoint = new double[0];
    private double[] lastCycle = new double[0];

    Tracker(Study study, String name, double goal, Toolkit tools) {
        this.study = study;
        this.name = name;
        this.goal = goal;
        this.target = goal;
        this.tools = tools;
        this.branches = new Branches(study, this);
    }

    @Override
    public String name() {
        return name;
    }

    double goal() {
        return goal;
    }

    @Override
    public double target() {
        return target;
    }

    boolean isAwake() {
        return awake;
    }

    void wake() {
        awake = true;
    }

    void retarget(double beta) {
        target = Math.max(-StandardNormal.REACH, Math.min(StandardNormal.REACH, beta));
        lastPoint = new double[0];
        worst.clear();
    }

    /** Measures the slope at the origin, and the direction in which searches are to start. */
    void survey(double[] design) {
        double[] origin = new double[study.dimension()];
        if (tools.reduces(study)) {
            Estimate estimate = study.estimate(name, design, tools.firstOrder(study), origin);
            Stops.check(estimate);
            if (!estimate.designPoints().isEmpty()) {
                follow(estimate);
                slope = Vectors.norm(estimate.designPoints().get(0).gradient());
                return;
            }
        }
        double[] gradient = study.limitState(name, design).gradient(origin);
        flat = Vectors.norm(gradient) == 0;
        slope = flat ? 1 : Vectors.norm(gradient);
        direction = InverseSearch.firstDirection(gradient);
    }

    /** Takes the frame and the direction of an estimate that has a design point. */
    private void follow(Estimate estimate) {
        frame = Frame.of(estimate);
        direction = direction(estimate.designPoints().get(0));
        lastPoint = new double[0];
        worst.clear();
    }

    private static double[] direction(Tangent point) {
        return Vectors.times(-1, Vectors.unit(point.gradient()));
    }

    /** Takes an estimate's design points, and tells whether one shows a new way to fail. */
    boolean learn(Estimate estimate) {
        boolean news = false;
        for (Tangent point : estimate.designPoints()) {
            if (!awake || Branches.same(direction(point), direction)) {
                if (!awake || !frame.keepsTheSameAs(Frame.of(estimate))) {
                    follow(estimate);
                    return false;
                }
            } else if (point.beta() < target + FAR) {
                news |= branches.add(direction(point), Frame.of(estimate), Vectors.norm(point.gradient()));
            }
        }
        return news;
    }

    /**
     * Searches that start from the last one can lose sight of the branch that a search from the origin would find.
     * Tells whether this is a new one. A reduction starts at the origin anyway.
     */
    boolean lookFromOrigin(double[] design) {
        if (tools.reduces(study)) {
            return false;
        }
        LimitState g = study.limitState(name, design);
        double[] gradient = g.gradient(new double[g.dimension()]);
        double[] first = InverseSearch.firstDirection(gradient);
        if (!awake) {
            direction = first;
        }
        if (Branches.same(first, direction) || Vectors.norm(gradient) == 0) {
            return false;
        }
        InverseSearch.End end = new InverseSearch(g, Frame.WHOLE, target).from(first);
        return !Branches.same(end.direction(), direction)
                && end.level() / end.slope() < FAR
                && branches.add(end.direction(), Frame.WHOLE, end.slope());
    }

    /** The constraints of its other branches in a cycle, once the strategy has searched at the cycle's start. */
    List<Response> others(double[] design) {
        if (lastCycle.length > 0 && Branches.left(lastCycle, direction)) {
            branches.add(lastCycle, frame, slope);
        }
        lastCycle = direction;
        return branches.constraints(design, direction);
    }

    /** The point of another branch whose margin is at most this. */
    Optional<double[]> otherWithin(double[] design, double margin) {
        return branches.within(design, margin);
    }

    /** The constraint that stands for it while it sleeps. */
    Response rough() {
        return at(new double[study.dimension()]).measured(target * slope, slope);
    }

    boolean looksFar(double[] design) {
        return !flat && rough().value(design) > FAR;
    }

    /** Forgets the last cycle's searches, since the services may have changed, but starts from its results. */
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
        InverseSearch.End end = worst.get(key(design));
        return nearest.getOrDefault(key(design), Optional.empty())
                .map(Tangent::u)
                .orElseGet(() -> end != null
                        ? end.u()
                        : lastPoint.length > 0 ? lastPoint.clone() : Vectors.times(target, direction));
    }

    /** By how much rounding blurs beta. */
    double blur(double[] design) {
        LimitState g = study.limitState(name, design);
        return g.precision(awake ? start(design) : new double[g.dimension()]) / slope;
    }

    @Override
    public Optional<Tangent> nearest(double[] design) {
        return nearest.computeIfAbsent(key(design), any -> {
            try {
                Estimate estimate = study.estimate(name, design, tools.firstOrder(study), start(design));
                Stops.check(estimate);
                Optional<Tangent> found = estimate.designPoints().stream().findFirst();
                found.ifPresent(this::reached);
                return found;
            } catch (NotANumberException strayed) {
                return Optional.empty();
            }
        });
    }

    @Override
    public InverseSearch.End worst(double[] design) {
        return worst.computeIfAbsent(key(design), any -> {
            InverseSearch.End end = new InverseSearch(study.limitState(name, design), frame, target).from(direction);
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
        return tools.option(Strategy.class, option);
    }

    private static DoubleBuffer key(double[] design) {
        return DoubleBuffer.wrap(design.clone());
    }
}
