package io.betapoint.algorithms.region;

import io.betapoint.api.method.LimitState;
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
 * variables together. A mode of a system
 * whose k variables are known costs k + 1. Any other costs n.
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

    private final LimitState g;
    private final RareEvent event;
    private final CallArchive archive;
    private final long seed;
    private final int dimension;
    private final OrthonormalBasis span;
    private ModeSupports supports;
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
        this.supports = new ModeSupports(dimension);
    }

    /** A copy that calls the model through another archive. */
    GradientEstimator copy(CallArchive other) {
        GradientEstimator copy = new GradientEstimator(g, event, other, seed, span.copy());
        copy.supports = supports.copy();
        copy.step = step;
        copy.wasDense = wasDense;
        return copy;
    }

    /** Random numbers that depend on the point alone, so that work which was tried ahead asks for the same calls. */
    RandomStream randomAt(double[] u) {
        return new RandomStream(Seeds.derive(seed, Arrays.hashCode(u)));
    }

    ModeSupports supports() {
        return supports;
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
            step = DifferenceStep.along(at, output, leastStep(), archive);
        }
    }

    /** Shortens the step where g bends within a short distance, but not below what the model's rounding needs. */
    void limitStep(double most) {
        step = Math.max(leastStep(), Math.min(step, most));
    }

    void requireCalibration(double[] u) {
        DifferenceStep.require(u, leastStep(), Math.max(step, leastStep()), archive);
    }

    /** The calls of a gradient of this part's outputs, if they take only one stage, and otherwise at most. */
    int calls(RareEvent part) {
        int known = knownGroups(part.fixedMembers()).size();
        return known > 0 ? known : dimension;
    }

    /** Whether the calls of such a gradient can all go out at once. */
    boolean takesOneStage(RareEvent part) {
        return !isExact() && (isDirect() || calls(part) < dimension);
    }

    /** Announces the differences of a gradient, if those take only one stage. */
    void expectGradient(RareEvent part, double[] u) {
        if (archive.rounds().isShared() && takesOneStage(part)) {
            archive.expect(calls(part), differences(part, u));
        }
    }

    /** The same where the gradient is sure to be wanted. */
    void requireGradient(RareEvent part, double[] u) {
        if (!isExact() && archive.rounds().canShare(calls(part))) {
            archive.require(calls(part), differences(part, u));
        }
        expectGradient(part, u);
        if (step == 0 && !isExact()) {
            requireCalibration(u);
        }
        required = u;
    }

    /** Whether this is the point of the latest gradient that was required. */
    boolean wasRequired(double[] u) {
        return Arrays.equals(u, required);
    }

    private IntFunction<double[]> differences(RareEvent part, double[] u) {
        double width = step == 0 ? leastStep() : step;
        List<VariableGroup> known = knownGroups(part.fixedMembers());
        double[] weights = known.isEmpty() ? new double[0] : weights(u);
        return k -> (known.isEmpty() ? VariableGroup.single(k) : known.get(k)).moved(u, width, weights);
    }

    private List<VariableGroup> knownGroups(int[] outputs) {
        return supports.groups(outputs, maxDirect());
    }

    /** Unequal weights of either sign keep the slopes in a group from cancelling. */
    private double[] weights(double[] u) {
        return Arrays.stream(randomAt(u).normal(dimension))
                .map(normal -> Math.copySign(0.7 + 0.4 * Math.min(1.5, Math.abs(normal)), normal))
                .toArray();
    }

    private double leastStep() {
        return g.step(new double[dimension]);
    }

    /** Whether each variable is stepped at once, since the stages that save calls would take more rounds. */
    private boolean isDirect() {
        return dimension <= maxDirect();
    }

    private int maxDirect() {
        return Math.max(FIRST_GROUPS, archive.rounds().maxUnstagedCalls());
    }

    /**
     * The gradient of each of these outputs. An entry is NaN where the model has no value on either side of the point.
     */
    double[][] gradients(Observation at, int[] outputs) {
        inSpan = false;
        Optional<double[][]> exact = isExact() ? ExactGradients.at(at, outputs, g, archive) : Optional.empty();
        if (exact.isPresent()) {
            return exact.get();
        }
        if (step == 0 || isExact()) {
            expectGradient(event, at.u());
            calibrate(
                    at,
                    Arrays.stream(outputs)
                            .filter(output -> !event.censoring().isFlag(output))
                            .findFirst()
                            .orElse(0));
        }
        if (outputs.length == 1
                && span.size() > 0
                && !isDirect()
                && knownGroups(outputs).isEmpty()) {
            Optional<double[]> gradient = withinSpan(at, outputs[0]);
            if (gradient.isPresent()) {
                inSpan = true;
                return new double[][] {gradient.get()};
            }
        }
        double[][] gradients = byGroups(at, outputs);
        Arrays.stream(gradients).forEach(this::remember);
        IntStream.range(0, outputs.length).forEach(k -> supports.learn(outputs[k], gradients[k]));
        return gradients;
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
        double[] weights = weights(at.u());
        List<VariableGroup> known = knownGroups(outputs);
        int firstSplit = isDirect() || wasDense
                ? dimension
                : Math.max(FIRST_GROUPS, archive.rounds().spareSlots());
        List<VariableGroup> groups =
                known.isEmpty() ? VariableGroup.all(dimension).split(firstSplit) : known;
        boolean fromSupport = !known.isEmpty();
        while (!groups.isEmpty()) {
            List<VariableGroup> tested = groups;
            double[][] moved =
                    archive.callWithoutKeeping(tested.size(), k -> tested.get(k).moved(at.u(), step, weights));
            double[][] slopes = new double[outputs.length][tested.size()];
            for (int j = 0; j < outputs.length; j++) {
                for (int k = 0; k < tested.size(); k++) {
                    slopes[j][k] = slope(at, moved[k], outputs[j]);
                    int first = tested.get(k).variables()[0];
                    if (tested.get(k).size() == 1) {
                        gradients[j][first] = slopes[j][k] * VariableGroup.outward(at.u()[first]);
                    }
                }
            }
            List<VariableGroup> kept = significant(tested, slopes);
            boolean dense = kept.size() > tested.size() * 3 / 4 && dimension <= MAX_FULL_DIMENSION;
            int parts = fromSupport ? firstSplit : dense ? dimension : SPLIT;
            fromSupport = false;
            groups = kept.stream()
                    .filter(group -> group.size() > 1)
                    .flatMap(group -> group.split(parts).stream())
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
