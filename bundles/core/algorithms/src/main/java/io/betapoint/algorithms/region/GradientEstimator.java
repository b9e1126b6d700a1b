package io.betapoint.algorithms.region;

import io.betapoint.api.NotANumberException;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.Modes;
import io.betapoint.api.model.Differentiable;
import io.betapoint.numerics.OrthonormalBasis;
import io.betapoint.numerics.RandomStream;
import io.betapoint.numerics.Seeds;
import io.betapoint.numerics.Vectors;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Takes gradients for as few calls as their structure allows. One that lies in the span of earlier ones costs a call
 * for each of their directions. One with k entries that are not zero costs about k log n, by testing groups of
 * variables together. Any other costs n.
 */
final class GradientEstimator {
    /** Groups in the first test. Up to this many variables, testing groups saves nothing. */
    private static final int FIRST_GROUPS = 16;

    /**
     * Splitting in four adds a third to the calls of a full gradient, and takes half the rounds of splitting in two.
     */
    private static final int SPLIT = 4;

    /** Beyond this many variables a full gradient costs more than the rest of an analysis. */
    static final int MAX_FULL_DIMENSION = 1000;

    /** Beyond that dimension, the weakest groups are dropped at each level, up to this share of the squared norm. */
    private static final double NEGLIGIBLE_SHARE = 0.03;

    /** A gradient lies in the span if its slope outside is below this share; forward differences err by about 1e-3. */
    private static final double SPAN_TOLERANCE = 0.01;

    /** Three random slopes miss a part outside the span that is ten times the tolerance once in 700 times. */
    private static final int SPAN_TESTS = 3;

    /** An exact gradient is compared with a difference over this step, which is wider than a model's noise. */
    private static final double TEST_STEP = 0.02;

    /** Curvature changes a slope by a few percent over that step, and noise by far more. */
    private static final double MAX_TEST_ERROR = 0.2;

    private final LimitState g;
    private final RareEvent event;
    private final CallArchive archive;
    private final long seed;
    private final int dimension;
    private final OrthonormalBasis span;
    private double step;
    private boolean inSpan;

    /** Whether the latest gradient had no zero. The next then seldom has, and testing groups would be wasted. */
    private boolean wasDense;

    private double[] required = new double[0];

    GradientEstimator(LimitState g, RareEvent event, CallArchive archive, long seed) {
        this(g, event, archive, seed, new OrthonormalBasis(g.dimension()));
    }

    private GradientEstimator(LimitState g, RareEvent event, CallArchive archive, long seed, OrthonormalBasis span) {
        this.g = g;
        this.event = event;
        this.archive = archive;
        this.seed = seed;
        this.dimension = g.dimension();
        this.span = span;
    }

    /** A copy that calls the model through another archive. */
    GradientEstimator copy(CallArchive other) {
        GradientEstimator copy = new GradientEstimator(g, event, other, seed, span.copy());
        copy.step = step;
        copy.wasDense = wasDense;
        return copy;
    }

    /** Random numbers that depend on the point alone, so that work which was tried ahead asks for the same calls. */
    RandomStream randomAt(double[] u) {
        return new RandomStream(Seeds.derive(seed, Arrays.hashCode(u)));
    }

    boolean isExact() {
        return g.ability(Differentiable.class).isPresent();
    }

    /** The step of the latest differences; zero before any. */
    double step() {
        return step;
    }

    /** Whether the latest gradient lay in the span of those before it. */
    boolean wasInSpan() {
        return inSpan;
    }

    /** Takes a direction that another search has paid for. */
    void remember(double[] gradient) {
        if (Arrays.stream(gradient).filter(slope -> slope != 0).count() > FIRST_GROUPS
                && span.size() < Math.min(dimension / SPLIT, 2 * FIRST_GROUPS)
                && Vectors.isFinite(gradient)) {
            span.extend(Vectors.unit(gradient), SPAN_TOLERANCE);
        }
    }

    /** Chooses the step anew, since each mode may have its own noise. */
    void calibrate(Observation at, int output) {
        if (!event.isCensored(at.outputs())) {
            requireCalibration(at.u());
            step = DifferenceStep.along(radial(at.u()), at, output, leastStep(), archive);
        }
    }

    /** Shortens the step where g bends within a short distance, but not below what the model's rounding needs. */
    void limitStep(double most) {
        step = Math.max(leastStep(), Math.min(step, most));
    }

    void requireCalibration(double[] u) {
        DifferenceStep.require(radial(u), u, leastStep(), Math.max(step, leastStep()), archive);
    }

    /** Announces the differences of a gradient, if those take only one stage. */
    void expectGradient(double[] u) {
        archive.expect(!isExact() && isDirect() ? dimension : 0, differences(u));
    }

    /** The same where the gradient is sure to be wanted. */
    void requireGradient(double[] u) {
        archive.require(!isExact() && 2 * dimension <= archive.batch() ? dimension : 0, differences(u));
        expectGradient(u);
        if (step == 0 && !isExact()) {
            requireCalibration(u);
        }
        required = u;
    }

    /** Whether this is the point of the latest gradient that was required. */
    boolean wasRequired(double[] u) {
        return Arrays.equals(u, required);
    }

    private IntFunction<double[]> differences(double[] u) {
        double width = step == 0 ? leastStep() : step;
        return k -> VariableGroup.single(k).moved(u, width, new double[0]);
    }

    private double[] radial(double[] u) {
        return Vectors.unit(Vectors.norm(u) > 0 ? u : randomAt(u).normal(dimension));
    }

    private double leastStep() {
        return g.step(new double[dimension]);
    }

    /** Whether each variable is stepped at once, since the stages that save calls would take more rounds. */
    private boolean isDirect() {
        return dimension <= Math.max(FIRST_GROUPS, 2 * archive.batch());
    }

    /**
     * The gradient of each of these outputs. An entry is NaN where the model has no value on either side of the point.
     */
    double[][] gradients(Observation at, int[] outputs) {
        inSpan = false;
        Optional<double[][]> exact = isExact() ? exactGradients(at, outputs) : Optional.empty();
        if (exact.isPresent()) {
            return exact.get();
        }
        if (step == 0 || isExact()) {
            expectGradient(at.u());
            calibrate(
                    at,
                    Arrays.stream(outputs)
                            .filter(output -> !event.censoring().isFlag(output))
                            .findFirst()
                            .orElse(0));
        }
        if (outputs.length == 1 && span.size() > 0 && !isDirect()) {
            Optional<double[]> gradient = withinSpan(at, outputs[0]);
            if (gradient.isPresent()) {
                inSpan = true;
                return new double[][] {gradient.get()};
            }
        }
        double[][] gradients = byGroups(at, outputs);
        Arrays.stream(gradients).forEach(this::remember);
        return gradients;
    }

    /** Empty where a formula rounds or oscillates, so that its exact slope is not that of its trend. */
    private Optional<double[][]> exactGradients(Observation at, int[] outputs) {
        try {
            double[][] gradients = Arrays.stream(outputs)
                    .mapToObj(output -> (output == 0
                                    ? g
                                    : g.ability(Modes.class).orElseThrow().mode(output - 1))
                            .gradient(at.u()))
                    .toArray(double[][]::new);
            double slope = Vectors.norm(gradients[0]);
            if (!(slope > 0)) {
                return Optional.of(gradients).filter(all -> all.length > 1);
            }
            double[][] ends = archive.callWithoutKeeping(
                    2, k -> Vectors.plus(at.u(), (k == 0 ? TEST_STEP : -TEST_STEP) / slope, gradients[0]));
            boolean agrees = Arrays.stream(ends)
                    .mapToDouble(end -> Math.abs(end[outputs[0]] - at.outputs()[outputs[0]]) / TEST_STEP)
                    .anyMatch(seen -> Math.abs(seen - slope) < MAX_TEST_ERROR * slope);
            return Optional.of(gradients).filter(all -> agrees);
        } catch (NotANumberException e) {
            return Optional.empty();
        }
    }

    /** The derivatives of one output along several vectors. */
    double[] slopes(Observation at, int output, int count, IntFunction<double[]> directions) {
        return Arrays.stream(archive.callWithoutKeeping(count, k -> Vectors.plus(at.u(), step, directions.apply(k))))
                .mapToDouble(moved -> slope(at, moved, output))
                .toArray();
    }

    void expectSlopes(double[] u, int count, IntFunction<double[]> directions) {
        double width = step;
        archive.expect(count, k -> Vectors.plus(u, width, directions.apply(k)));
    }

    private double slope(Observation at, double[] moved, int output) {
        return event.isCensored(moved) ? Double.NaN : (moved[output] - at.outputs()[output]) / step;
    }

    private Optional<double[]> withinSpan(Observation at, int output) {
        RandomStream random = randomAt(at.u());
        double[][] tests = Stream.generate(() -> span.remainder(random.normal(dimension)))
                .limit(SPAN_TESTS)
                .toArray(double[][]::new);
        double[][] mixtures = Stream.generate(() -> span.point(random.normal(span.size())))
                .limit(Math.min(SPAN_TESTS, span.size()))
                .toArray(double[][]::new);
        IntFunction<double[]> axes = k -> span.point(OrthonormalBasis.axis(span.size(), k));
        expectSlopes(at.u(), mixtures.length, k -> mixtures[k]);
        expectSlopes(at.u(), span.size(), axes);
        double[] outside = slopes(at, output, SPAN_TESTS, k -> tests[k]);
        double[] within = slopes(at, output, mixtures.length, k -> mixtures[k]);
        if (!(Vectors.norm(outside) < SPAN_TOLERANCE * Vectors.norm(within))) {
            return Optional.empty();
        }
        double[] gradient = span.point(slopes(at, output, span.size(), axes));
        // Other modes' directions leave traces in the sum, which would pass for variables that this mode depends on.
        double trace = SPAN_TOLERANCE * Vectors.norm(gradient) / Math.sqrt(dimension);
        return Optional.of(Arrays.stream(gradient)
                .map(slope -> Math.abs(slope) < trace ? 0 : slope)
                .toArray());
    }

    private double[][] byGroups(Observation at, int[] outputs) {
        double[][] gradients = new double[outputs.length][dimension];
        // Unequal weights of either sign keep the slopes in a group from cancelling. Each points away from the origin
        // for a single variable, and so mostly into the region whose gradient is wanted.
        double[] weights = Arrays.stream(randomAt(at.u()).normal(dimension))
                .map(normal -> Math.copySign(0.7 + 0.4 * Math.min(1.5, Math.abs(normal)), normal))
                .toArray();
        List<VariableGroup> groups = new VariableGroup(0, dimension)
                .split(isDirect() || wasDense ? dimension : Math.max(FIRST_GROUPS, archive.batch() / 2));
        while (!groups.isEmpty()) {
            List<VariableGroup> tested = groups;
            double[][] moved =
                    archive.callWithoutKeeping(tested.size(), k -> tested.get(k).moved(at.u(), step, weights));
            double[][] slopes = new double[outputs.length][tested.size()];
            for (int j = 0; j < outputs.length; j++) {
                for (int k = 0; k < tested.size(); k++) {
                    slopes[j][k] = slope(at, moved[k], outputs[j]);
                    int first = tested.get(k).from();
                    if (tested.get(k).size() == 1) {
                        gradients[j][first] = slopes[j][k] * VariableGroup.outward(at.u()[first]);
                    }
                }
            }
            List<VariableGroup> kept = significant(tested, slopes);
            boolean dense = kept.size() > tested.size() * 3 / 4 && dimension <= MAX_FULL_DIMENSION;
            groups = kept.stream()
                    .filter(group -> group.size() > 1)
                    .flatMap(group -> group.split(dense ? group.size() : SPLIT).stream())
                    .toList();
        }
        stepBack(at, outputs, gradients);
        wasDense =
                dimension <= MAX_FULL_DIMENSION && Arrays.stream(gradients[0]).allMatch(slope -> slope != 0);
        return gradients;
    }

    /** Steps the other way in each variable whose step has met a call without a usable value. */
    private void stepBack(Observation at, int[] outputs, double[][] gradients) {
        int[] lacking = IntStream.range(0, dimension)
                .filter(i -> Double.isNaN(gradients[0][i]))
                .toArray();
        double[][] moved = archive.callWithoutKeeping(
                lacking.length, k -> VariableGroup.single(lacking[k]).moved(at.u(), -step, new double[0]));
        for (int j = 0; j < outputs.length; j++) {
            for (int k = 0; k < lacking.length; k++) {
                gradients[j][lacking[k]] = -slope(at, moved[k], outputs[j]) * VariableGroup.outward(at.u()[lacking[k]]);
            }
        }
    }

    private List<VariableGroup> significant(List<VariableGroup> groups, double[][] slopes) {
        boolean[] matters = new boolean[groups.size()];
        for (double[] byGroup : slopes) {
            double norm = Vectors.norm(byGroup);
            double allowance = dimension > MAX_FULL_DIMENSION ? NEGLIGIBLE_SHARE : 0;
            List<Integer> weakestFirst = IntStream.range(0, byGroup.length)
                    .boxed()
                    .sorted(Comparator.comparingDouble(k -> Math.abs(byGroup[k])))
                    .toList();
            for (int k : weakestFirst) {
                allowance -= byGroup[k] == 0 ? 0 : Math.pow(byGroup[k] / norm, 2);
                matters[k] |= allowance < 0 || Double.isNaN(allowance);
            }
        }
        return IntStream.range(0, matters.length)
                .filter(k -> matters[k])
                .mapToObj(groups::get)
                .toList();
    }
}
