package io.betapoint.optimization.verified;

import io.betapoint.api.Analysis;
import io.betapoint.api.design.Study;
import io.betapoint.numerics.RandomStream;
import io.betapoint.numerics.Seeds;
import io.betapoint.numerics.StandardNormal;
import io.betapoint.numerics.Vectors;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Estimates one target's pf by line sampling on the real model, at one design after another. The prediction for a whole
 * {@link LinePool} is scaled by the ratio of the real to the predicted shares of the lines that were evaluated. Lines
 * that the prediction was fitted to never count in a figure.
 */
final class TargetLines {
    /** A figure that confirms a design rests on at least this many lines, and a first correction on half as many. */
    private static final int MIN_LINES = 32;

    /** Each further region adds this many to those numbers. */
    private static final int LINES_PER_REGION = 4;

    /**
     * Up to this many lines are spent on halving the error that the user allows, since error is paid for in the design.
     */
    private static final int CHEAP_LINES = 128;

    /** Past this many lines, {@code auto} is the cheaper way. */
    private static final int MAX_LINES = 500;

    /** The regression is fitted to the latest lines of a region, which come from the nearest designs. */
    private static final int MAX_TRAINING = 128;

    /** No figure claims a smaller coefficient of variation than this, which the error of the crossings may reach. */
    private static final double MIN_COV = 0.004;

    /** A target with this much slack in beta is only bounded, which at a beta of 3 is a tenth of its pf. */
    static final double FAR_SLACK = 0.7;

    /** The lines of a bound end this far beyond the required beta. At a beta of 3 the bound is 2% of the target. */
    private static final double BOUND_EXCESS = 1;

    /** Other lines end this far beyond the model's beta, where they carry under 0.01% of pf. */
    private static final double LINE_EXCESS = 2.5;

    /** Lines within 18 degrees of a region's direction are taken to have seen its surface. */
    private static final double MIN_SAME_COSINE = 0.95;

    /** A line that crosses this much earlier than predicted, and dominates the figure, may have met another region. */
    private static final double SURPRISE = 0.4;

    private final Study study;
    private final ReliabilityTarget target;
    private final double cov;
    private final int batch;
    private final int cheapLines;
    private final RandomStream random;
    private final long seed;
    private final List<CrossingRegression.Sample> training = new ArrayList<>();
    private final List<Crossed> crossed = new ArrayList<>();
    private List<double[]> deepPoints = List.of();
    private @Nullable LinePool pool;
    private double[] design = new double[0];
    private int pools;
    private int fitted;
    private int spent;
    private boolean bounding;
    private boolean discredited;

    TargetLines(Study study, ReliabilityTarget target, Analysis analysis, long seed) {
        this.study = study;
        this.target = target;
        cov = analysis.cov();
        // Under a batch each further set of lines costs several rounds, so the first is nearly all that is cheap.
        cheapLines = analysis.batch() > 1 ? MIN_LINES : CHEAP_LINES;
        batch = Math.min(CHEAP_LINES, analysis.batch());
        this.seed = seed;
        random = new RandomStream(seed);
    }

    void begin(double[] at) {
        design = at;
        spent = 0;
        bounding = !target.inObjective && target.slack() > FAR_SLACK;
        crossed.clear();
        pool = null;
    }

    private void restart() {
        crossed.clear();
        fitted = training.size();
        double end =
                bounding ? target.required + BOUND_EXCESS : Math.max(target.beta(), target.expected()) + LINE_EXCESS;
        pool = pool(end, (bounding ? 1 : 0.2) * cov);
    }

    /** The centroids of the regions' surfaces, as all lines so far show them. */
    List<LinePool.Centroid> centroids() {
        return pool(target.beta() + LINE_EXCESS, cov).centroids();
    }

    /** Those of the points that all lines so far leave clearly on the safe side, and further by some margin. */
    List<double[]> predictedSafe(List<double[]> points, double further) {
        if (points.isEmpty()) {
            return points;
        }
        LinePool latest = pool(target.beta() + LINE_EXCESS, 1);
        return points.stream().filter(u -> latest.gap(u) > SURPRISE + further).toList();
    }

    private LinePool pool(double end, double poolCov) {
        return new LinePool(
                target.regions,
                direction -> {
                    List<CrossingRegression.Sample> own = training.stream()
                            .filter(each -> Vectors.dot(each.direction(), direction) > MIN_SAME_COSINE)
                            .toList();
                    return CrossingRegression.of(
                            own.subList(Math.max(0, own.size() - MAX_TRAINING), own.size()), direction);
                },
                Math.min(end, StandardNormal.MAX_ABS_U - 1),
                poolCov,
                Seeds.derive(seed, pools++));
    }

    /**
     * Asks for the next lines, if the figure needs more.
     *
     * @param rough for a figure that is only to correct the model, the largest correction in sight; else empty
     * @return what takes the lines in once their calls are made, and throws if one met a point without a value
     */
    Optional<Runnable> request(OptionalDouble rough, GatheredCalls calls) {
        if (pool == null || discredited) {
            discredited = false;
            restart();
        }
        if (bounding && !crossed.isEmpty() && figure().misses(target.required)) {
            bounding = false;
            restart();
        }
        int least = leastLines(rough);
        int missing = wantedLines(rough) - crossed.size();
        if (missing <= 0) {
            return Optional.empty();
        }
        // A better regression is worth the lines that it costs while more are missing than it would discard.
        if (missing > least + crossed.size() && training.size() > 1.2 * fitted + least / 2.0) {
            restart();
            missing = Math.max(least, spent / 3);
        }
        List<LinePool.Line> lines = pool().draw(
                        Math.min(missing, Math.max(Math.max(least, spent), batch)),
                        StandardNormal.cdf(-target.expected()),
                        random);
        if (crossed.isEmpty()) {
            chooseDeepPoints(lines);
            // Under a batch these go out with the lines, which spares the final search a round.
            String name = target.limitStates().get(0);
            deepPoints.stream()
                    .filter(any -> batch > 1 && rough.isEmpty() && !target.isSystem())
                    .forEach(u -> calls.add(() -> study.limitState(name, design).value(u)));
        }
        List<GatheredCalls.Outcome<Double>> crossings = lines.stream()
                .map(line -> calls.add(() -> new LineMargin(study, design, target, line).crossing(batch > 1)))
                .toList();
        Map<String, GatheredCalls.Outcome<Double>> atMedians = new HashMap<>();
        double[] origin = new double[study.dimension()];
        target.limitStates()
                .forEach(name -> atMedians.put(
                        name, calls.add(() -> study.limitState(name, design).value(origin))));
        return Optional.of(() -> {
            IntStream.range(0, lines.size())
                    .forEach(
                            k -> take(new Crossed(lines.get(k), crossings.get(k).get())));
            if (!bounding
                    && target.findsSmallBranch(name -> Objects.requireNonNull(atMedians.get(name))
                            .ifDefined()
                            .orElse(Double.NaN))) {
                // Its values may have passed for crossings, so these lines only serve as a figure until the next are
                // in.
                training.clear();
                discredited = true;
            }
        });
    }

    /** Whether the lines follow the surface too poorly to come to a figure. */
    boolean isTooCostly() {
        return spent >= CHEAP_LINES && (wantedLines(OptionalDouble.empty()) > MAX_LINES || spent > 2 * MAX_LINES);
    }

    private int leastLines(OptionalDouble rough) {
        int lines = MIN_LINES + LINES_PER_REGION * (pool().cells() - 1);
        return bounding ? lines / 4 : rough.isPresent() || target.slack() > FAR_SLACK / 4 ? lines / 2 : lines;
    }

    private int wantedLines(OptionalDouble rough) {
        if (crossed.isEmpty() || bounding || (rough.isPresent() && batch > 1)) {
            return leastLines(rough);
        }
        SampledIndex figure = figure();
        // Under a batch, further lines cost several rounds, which a figure that already clears its target is not worth.
        if (batch > 1
                && !target.inObjective
                && !figure.misses(target.required)
                && figure.error() * figure.hazard() < 2 * cov) {
            return leastLines(rough);
        }
        double toSpare = figure.beta() - target.required;
        double toClear = crossed.size() * Math.pow(1.2 * SampledIndex.HALF_WIDTH * figure.error() / toSpare, 2);
        // A figure that is on the right side, but not by its whole interval, is cheaper to sharpen than to move.
        if (rough.isEmpty()
                && toSpare > 0
                && figure.misses(target.required)
                && toClear <= CHEAP_LINES
                && figure.estimate().cov() > MIN_COV) {
            return (int) Math.max(toClear, finalLines());
        }
        double slack = figure.beta() - target.expected();
        // A figure far from the aim need only show on which side it lies, and how far to move.
        double enough = Math.max(rough.orElse(0) / 8, Math.abs(slack) / (slack < 0 ? 8 : 4)) * figure.hazard();
        return Math.max(leastLines(rough), (int)
                Math.min(finalLines(), Math.pow(unitCov() / Math.min(0.15, enough), 2)));
    }

    private double finalLines() {
        double lines = Math.pow(unitCov() / cov, 2);
        return Math.max(MIN_LINES, Math.max(lines, Math.min(cheapLines, 4 * lines)));
    }

    /** The standard deviation of beta that a final figure is expected to have. */
    double finalError() {
        double expected = Math.hypot(unitCov() / Math.sqrt(finalLines()), pool().cov());
        return Math.max(MIN_COV, expected) / SampledIndex.hazard(target.expected());
    }

    private LinePool pool() {
        return Objects.requireNonNull(pool);
    }

    private void take(Crossed each) {
        crossed.add(each);
        spent++;
        if (each.isWithinLine()) {
            LinePool.Line line = each.line();
            // Every line has some weight, since one that is predicted to carry nothing may be mispredicted.
            double weight = Math.min(1, 0.05 + Math.max(each.real(), each.predicted()) / pool().predicted());
            training.add(
                    new CrossingRegression.Sample(line.direction(), line.offset(), each.t() - line.planes(), weight));
        }
    }

    private double ratio() {
        return crossed.stream().mapToDouble(Crossed::real).sum()
                / crossed.stream().mapToDouble(Crossed::predicted).sum();
    }

    /** The coefficient of variation of one line, widened as Student's t is for few lines. */
    private double unitCov() {
        double ratio = ratio();
        int count = crossed.size();
        double squares = crossed.stream()
                .mapToDouble(each -> Math.pow((each.real() - ratio * each.predicted()) / pool().predicted(), 2))
                .sum();
        double mean = crossed.stream().mapToDouble(Crossed::real).average().orElseThrow() / pool().predicted();
        return (1 + 1.5 / count) * Math.sqrt(squares / (count - 1)) / mean;
    }

    SampledIndex figure() {
        double pf = Math.min(1 - 1e-9, ratio() * pool().predicted());
        double error = Math.max(MIN_COV, Math.hypot(unitCov() / Math.sqrt(crossed.size()), pool().cov()));
        boolean safeThroughout =
                crossed.stream().allMatch(each -> each.t() >= each.line().to());
        return SampledIndex.ofLines(pf, error, bounding || safeThroughout);
    }

    int lines() {
        return crossed.size();
    }

    /** A point that failed far before its planes, on a line that the figure hangs on. */
    Optional<double[]> surprise() {
        double total = crossed.stream().mapToDouble(Crossed::real).sum();
        double usual = crossed.stream().mapToDouble(Crossed::earliness).sorted().toArray()[crossed.size() / 2];
        return crossed.stream()
                .filter(each -> usual > 3 * SURPRISE
                        || (each.earliness() > Math.max(0, usual) + SURPRISE
                                && each.real() > 4 * total / (crossed.size() + 8)))
                .max(Comparator.comparingDouble(Crossed::real))
                .map(each -> each.line().at(Math.max(each.t(), each.line().planes() - 2 * LINE_EXCESS) + SURPRISE / 4));
    }

    /** Points well inside the regions, on the lines that were drawn for their share of pf. */
    List<double[]> deepPoints() {
        return deepPoints;
    }

    private void chooseDeepPoints(List<LinePool.Line> lines) {
        deepPoints = lines.stream()
                .filter(line -> !bounding && line.guess() > line.from())
                .filter(line -> line.weight() * line.share(line.guess()) > pool().predicted() / 2)
                .limit((long) LINES_PER_REGION * pool().cells())
                .map(line -> line.at(line.guess() + FAR_SLACK))
                .toList();
    }

    private record Crossed(LinePool.Line line, double t) {
        double real() {
            return line.weight() * line.share(t);
        }

        double predicted() {
            return line.weight() * line.share(line.guess());
        }

        boolean isWithinLine() {
            return t > line.from() && t < line.to();
        }

        double earliness() {
            return Math.min(line.to(), line.guess()) - t;
        }
    }
}
