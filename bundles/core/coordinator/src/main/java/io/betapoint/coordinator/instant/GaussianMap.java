package io.betapoint.coordinator.instant;

import io.betapoint.api.model.Block;
import io.betapoint.numerics.Vectors;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Stream;

/**
 * Shifts and scales standard space along a few orthogonal directions. It maps a standard normal v to a u whose
 * distribution is, for example, the normal approximation of a posterior. Immutable.
 */
public final class GaussianMap {
    public static final GaussianMap IDENTITY = new GaussianMap(List.of());

    private final List<Direction> directions;

    public GaussianMap(List<Direction> directions) {
        this.directions = List.copyOf(directions);
    }

    public List<Direction> directions() {
        return directions;
    }

    /** This map with further directions, at right angles to its own. */
    public GaussianMap and(GaussianMap other) {
        return new GaussianMap(
                Stream.concat(directions.stream(), other.directions.stream()).toList());
    }

    /** The same centre, with each scale changed. */
    public GaussianMap withScales(DoubleUnaryOperator change) {
        return new GaussianMap(directions.stream()
                .map(each -> new Direction(each.unit, each.shift, change.applyAsDouble(each.scale)))
                .toList());
    }

    public double[] apply(double[] v) {
        return move(v, (each, z) -> each.shift + (each.scale - 1) * z);
    }

    /** Applies the Jacobian. It is symmetric, so this also turns a gradient by u into one by v. */
    public double[] scale(double[] v) {
        return move(v, (each, z) -> (each.scale - 1) * z);
    }

    private double[] move(double[] v, ToDoubleBiFunction<Direction, Double> distance) {
        double[] u = v.clone();
        for (Direction each : directions) {
            double along = distance.applyAsDouble(each, Vectors.dot(each.unit, v));
            for (int i = 0; i < u.length; i++) {
                u[i] += along * each.unit[i];
            }
        }
        return u;
    }

    /** Maps a block in place. */
    void apply(Block points) {
        int size = points.size();
        for (Direction each : directions) {
            double[] along = new double[size];
            for (int i = 0; i < each.unit.length; i++) {
                for (int s = 0; each.unit[i] != 0 && s < size; s++) {
                    along[s] += each.unit[i] * points.row(i)[s];
                }
            }
            for (int i = 0; i < each.unit.length; i++) {
                for (int s = 0; each.unit[i] != 0 && s < size; s++) {
                    points.row(i)[s] += each.unit[i] * (each.shift + (each.scale - 1) * along[s]);
                }
            }
        }
    }

    /** Whether the map mixes this variable with others or changes it. */
    boolean moves(int variable) {
        return directions.stream().anyMatch(each -> each.unit[variable] != 0);
    }

    /** The logarithm of the density of the mapped points at u, over the standard normal density there. */
    public double logDensityRatio(double[] u) {
        double sum = 0;
        for (Direction each : directions) {
            double along = Vectors.dot(each.unit, u);
            double z = (along - each.shift) / each.scale;
            sum += (along * along - z * z) / 2 - Math.log(each.scale);
        }
        return sum;
    }

    /** The gradient of {@link #logDensityRatio} by u. */
    public double[] logDensityRatioGradient(double[] u) {
        double[] moved = move(u, (each, along) -> along - (along - each.shift) / (each.scale * each.scale));
        return Vectors.plus(moved, -1, u);
    }

    /** A unit vector, with the mean and the standard deviation of the mapped points along it. */
    @SuppressWarnings("ArrayRecordComponent") // Directions are never compared.
    public record Direction(double[] unit, double shift, double scale) {}
}
