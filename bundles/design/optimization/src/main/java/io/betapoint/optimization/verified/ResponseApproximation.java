package io.betapoint.optimization.verified;

import io.betapoint.api.NotANumberException;
import io.betapoint.api.design.Response;
import io.betapoint.numerics.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the calls so far have shown of a function of the design: a model about the current design, and the models about
 * earlier ones that lie above it there. Those stand for the other branches of a {@code min}, which a single model would
 * lose each time that the design crossed the kink.
 */
final class ResponseApproximation {
    /** A kink seldom joins more branches than these and the current one. Each adds a constraint. */
    private static final int MAX_EARLIER = 3;

    /** Slopes that differ by less than this share belong to one branch. */
    private static final double MIN_SLOPE_DIFFERENCE = 0.1;

    private final DesignCoordinates coordinates;
    private final List<SeparableModel> earlier = new ArrayList<>();
    private @Nullable SeparableModel current;
    /** Whether the function has changed since the current model, so that only its exponents still hold. */
    private boolean outdated;

    ResponseApproximation(DesignCoordinates coordinates) {
        this.coordinates = coordinates;
    }

    /** An approximation for a similar function, such as the same limit state at a nearby point. */
    ResponseApproximation similar() {
        ResponseApproximation copy = new ResponseApproximation(coordinates);
        copy.current = current;
        copy.outdated = true;
        return copy;
    }

    /**
     * The same, for a point at the same distance from the origin. The limit state must be safe at the old point too, so
     * its models are kept as other branches. That steadies a point which swings with the design.
     */
    ResponseApproximation similarWithBranches() {
        ResponseApproximation copy = similar();
        if (isMeasured()) {
            copy.earlier.add(current());
        }
        copy.earlier.addAll(earlier);
        return copy;
    }

    boolean isMeasured() {
        return current != null && !outdated;
    }

    SeparableModel current() {
        return Objects.requireNonNull(current);
    }

    List<SeparableModel> earlier() {
        return Collections.unmodifiableList(earlier);
    }

    /**
     * Asks for the value and the slopes at a design.
     *
     * @return gives the new model once the calls are made, or throws if the function has no value there
     */
    Supplier<SeparableModel> measure(Response function, double[] design, GatheredCalls calls) {
        double[] y = coordinates.of(design);
        GatheredCalls.Outcome<double[]> gradient = calls.add(() -> function.gradient(design));
        GatheredCalls.Outcome<Double> value = calls.add(() -> function.value(design));
        Map<Integer, Map<Double, GatheredCalls.Outcome<Double>>> neighbours = new LinkedHashMap<>();
        for (int j : coordinates.discrete()) {
            Map<Double, GatheredCalls.Outcome<Double>> sides = new LinkedHashMap<>();
            boolean idle = isMeasured() && current().slopes()[j] == 0;
            for (int side : idle ? new int[0] : new int[] {-1, 1}) {
                double[] beside = y.clone();
                beside[j] = coordinates.permitted(j, y[j], side);
                double[] other = design.clone();
                other[j] = coordinates.design(beside)[j];
                if (other[j] != design[j]) {
                    sides.put(beside[j] - y[j], calls.add(() -> function.value(other)));
                }
            }
            neighbours.put(j, sides);
        }
        return () -> {
            double here = finite(value.get());
            double[] slopes = coordinates.slopes(design, gradient.get());
            Arrays.stream(slopes).forEach(ResponseApproximation::finite);
            SeparableModel model = current == null
                    ? SeparableModel.first(coordinates, y, here, slopes)
                    : (outdated ? current.movedTo(y, here) : ownBranch(slopes)).next(y, here, slopes);
            for (Map.Entry<Integer, Map<Double, GatheredCalls.Outcome<Double>>> each : neighbours.entrySet()) {
                Map<Double, Double> changes = new LinkedHashMap<>();
                each.getValue()
                        .forEach((step, outcome) -> outcome.ifDefined()
                                .filter(Double::isFinite)
                                .ifPresent(there -> changes.put(step, there - here)));
                model = model.through(each.getKey(), numbers(changes.keySet()), numbers(changes.values()));
            }
            return model;
        };
    }

    /**
     * The model that had the most similar slopes. Curvature is fitted to that one, since across a kink it means
     * nothing.
     */
    private SeparableModel ownBranch(double[] slopes) {
        return Stream.concat(Stream.of(current()), earlier.stream())
                .min(Comparator.comparingDouble(model -> coordinates.change(Vectors.plus(slopes, -1, model.slopes()))))
                .orElseThrow();
    }

    /** Asks for the value alone, and keeps the slopes. That will do for a constraint that is far from active. */
    Supplier<SeparableModel> measureValue(Response function, double[] design, GatheredCalls calls) {
        GatheredCalls.Outcome<Double> value = calls.add(() -> function.value(design));
        return () -> current().movedTo(coordinates.of(design), finite(value.get()));
    }

    private static double[] numbers(Collection<Double> values) {
        return values.stream().mapToDouble(Double::doubleValue).toArray();
    }

    private static double finite(double value) {
        if (!Double.isFinite(value)) {
            throw new NotANumberException("a limit state, a constraint or the objective is not finite at this design");
        }
        return value;
    }

    void accept(SeparableModel model) {
        if (isMeasured()) {
            earlier.add(0, current());
        }
        double[] y = model.center();
        List<SeparableModel> kept = new ArrayList<>(List.of(model));
        for (SeparableModel fitted : earlier) {
            // A curvature that was fitted across the kink bends a model too far down.
            SeparableModel old = fitted.value(y) >= model.value(y) ? fitted : fitted.tangent();
            if (old.value(y) >= model.value(y)
                    && kept.size() <= MAX_EARLIER
                    && kept.stream().noneMatch(other -> isSameBranch(old, other, y))) {
                kept.add(old);
            }
        }
        earlier.clear();
        earlier.addAll(kept.subList(1, kept.size()));
        current = model;
        outdated = false;
    }

    private boolean isSameBranch(SeparableModel one, SeparableModel other, double[] y) {
        double[] slopes = one.gradient(y);
        return coordinates.change(Vectors.plus(slopes, -1, other.gradient(y)))
                <= MIN_SLOPE_DIFFERENCE * coordinates.change(slopes);
    }

    /** Forgets the earlier models about designs further away than this, and says whether there were any. */
    boolean forgetBeyond(double distance) {
        return earlier.removeIf(
                old -> coordinates.distance(old.center(), current().center()) > distance);
    }
}
