package io.betapoint.optimization.verified;

import io.betapoint.numerics.RandomStream;
import io.betapoint.numerics.Seeds;
import io.betapoint.numerics.StandardNormal;
import io.betapoint.numerics.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Many lines through a target's failure regions, with the share of pf that is predicted for each. They cost no call.
 * The few that are evaluated on the real model are drawn from them.
 *
 * <p>Space is divided into one cell for each region: the points that are deepest in its half-space. A region's lines
 * run along its direction, and count only within its cell, so no failure counts twice (Schueller, Pradlwarter and
 * Koutsourelakis 2004). A line that crosses the surface at t carries Phi(-t).
 */
final class LinePool {
    /** A region this far beyond the nearest holds under 0.1% of pf, and gets no cell. */
    private static final double MAX_EXCESS = 2;

    private static final int FIRST_SIZE = 512;
    /** Bounds the time at a few tenths of a second. */
    private static final long MAX_NUMBERS = 20_000_000;

    private static final int MAX_LINES = 400_000;

    /** This share of the evaluated lines is drawn without regard to the prediction, to meet what it lacks. */
    private static final double EXPLORING_SHARE = 0.25;

    /** A line is not followed beyond where it stands for this share of pf. All lines together then err by less. */
    private static final double NEGLIGIBLE_SHARE = 0.005;

    /** No line is followed further toward the safe side. It would carry a probability of 1 - 1e-9. */
    private static final double FIRST_POSITION = -6;

    private final int dimension;
    private final double end;
    private final double spread;
    private final List<Cell> cells = new ArrayList<>();
    private final double predicted;

    /**
     * Grows the pool until its own error is small enough.
     *
     * @param end where the lines end. One that is safe there is counted as if it failed there
     */
    LinePool(
            List<LinearizedRegion> regions,
            Function<double[], CrossingRegression> regressions,
            double end,
            double cov,
            long seed) {
        this.end = end;
        dimension = regions.get(0).faces.get(0).point.length;
        // Every other line lies further out: twice as far in few variables, and in many by what its weight allows.
        spread = Math.sqrt(1 + Math.min(3, 6 / Math.sqrt(dimension)));
        double nearest =
                regions.stream().mapToDouble(LinearizedRegion::beta).min().orElseThrow();
        for (LinearizedRegion region : regions) {
            if (region.beta() <= nearest + MAX_EXCESS) {
                cells.add(new Cell(region, regressions.apply(region.direction()), Seeds.derive(seed, cells.size())));
            }
        }
        cells.forEach(cell ->
                cell.grow((int) Math.max(32, Math.min(FIRST_SIZE, MAX_NUMBERS / dimension / cells.size()))));
        while (cov() > cov && size() < Math.min(MAX_LINES, MAX_NUMBERS / dimension)) {
            Cell worst =
                    Collections.max(cells, Comparator.comparingDouble(cell -> cell.variance / cell.weights.length));
            worst.grow(2 * worst.weights.length);
        }
        predicted = sum();
    }

    private long size() {
        return cells.stream().mapToLong(cell -> cell.weights.length).sum();
    }

    private double sum() {
        return cells.stream().mapToDouble(cell -> cell.mean).sum();
    }

    /** The pf that the planes and the regressions give. */
    double predicted() {
        return predicted;
    }

    /** The coefficient of variation of that figure, from the pool's size. */
    double cov() {
        return Math.sqrt(cells.stream().mapToDouble(cell -> cell.variance).sum()) / sum();
    }

    int cells() {
        return cells.size();
    }

    /**
     * How far a point lies before the predicted surface, along the line through it. Below zero it is predicted to fail.
     */
    double gap(double[] u) {
        return cells.stream()
                .mapToDouble(cell -> {
                    double along = Vectors.dot(u, cell.direction);
                    return cell.line(Vectors.plus(u, -along, cell.direction), 0).guess() - along;
                })
                .min()
                .orElseThrow();
    }

    /** For each region, the centroid of its predicted surface under the normal density. */
    List<Centroid> centroids() {
        List<Centroid> centroids = new ArrayList<>();
        for (Cell cell : cells) {
            double[] sum = new double[dimension];
            double total = 0;
            for (int k = 0; k < cell.weights.length; k++) {
                Line line = cell.line(k, 0);
                double weight = line.guess() > line.from() ? cell.weights[k] * StandardNormal.density(line.guess()) : 0;
                sum = Vectors.plus(sum, weight, line.at(line.guess()));
                total += weight;
            }
            if (total > 0) {
                centroids.add(new Centroid(cell.region, Vectors.times(1 / total, sum), cell.mean / predicted));
            }
        }
        return centroids;
    }

    /**
     * Draws lines systematically, so that each region gets its share of them.
     *
     * @param expectedPf the pf that is aimed at. No line ends before it is negligible against that too
     */
    List<Line> draw(int count, double expectedPf, RandomStream random) {
        List<Line> lines = new ArrayList<>();
        double position = random.uniform() / count;
        for (Cell cell : cells) {
            for (int k = 0; k < cell.weights.length; k++) {
                double weight = cell.weights[k] / cell.totalWeight;
                double chance = (1 - EXPLORING_SHARE) * weight * cell.shares[k] / predicted
                        + EXPLORING_SHARE / cells.size() / cell.weights.length;
                for (position -= chance; position < 0 && lines.size() < count; position += 1.0 / count) {
                    lines.add(
                            cell.line(k, weight / chance).endingAt(NEGLIGIBLE_SHARE * Math.min(predicted, expectedPf)));
                }
            }
        }
        return lines;
    }

    /**
     * One line, {@code offset + t direction}.
     *
     * @param face the face that is expected to be the last to fail along it
     * @param from where it enters its cell
     * @param planes where it crosses the planes
     * @param guess where it is predicted to cross the surface
     * @param weight the factor that makes its share an estimate of pf
     */
    @SuppressWarnings("ArrayRecordComponent") // Lines are never compared.
    record Line(
            LinearizedRegion region,
            LinearizedFace face,
            double[] direction,
            double[] offset,
            double from,
            double to,
            double planes,
            double guess,
            double weight) {
        double[] at(double t) {
            return Vectors.plus(offset, t, direction);
        }

        /** The line ended where a crossing would estimate pf at no more than this. */
        Line endingAt(double negligible) {
            double last = Math.min(to, -StandardNormal.quantile(Math.min(0.5, negligible / weight)));
            return new Line(region, face, direction, offset, from, last, planes, guess, weight);
        }

        /** Its share of pf for a crossing at t. */
        double share(double t) {
            return StandardNormal.cdf(-Math.max(from, Math.min(to, t)));
        }
    }

    /** The center of a region's surface, and the region's share of pf. */
    @SuppressWarnings("ArrayRecordComponent") // Centroids are never compared.
    record Centroid(LinearizedRegion region, double[] u, double share) {}

    private final class Cell {
        /** A face that a line approaches more slowly than this is taken to run along it. */
        private static final double MIN_APPROACH = 0.05;

        final LinearizedRegion region;
        final double[] direction;
        final double beta;
        final double[] distances;
        final CrossingRegression regression;
        final long seed;
        double[] weights = new double[0];
        double[] shares = new double[0];
        double totalWeight;
        double mean;
        double variance;
        private double[] cosines = new double[0];

        Cell(LinearizedRegion region, CrossingRegression regression, long seed) {
            this.region = region;
            this.regression = regression;
            this.seed = seed;
            direction = region.direction();
            distances = region.distances();
            beta = region.beta();
        }

        void grow(int size) {
            cosines = cells.stream()
                    .mapToDouble(other -> Vectors.dot(other.direction, direction))
                    .toArray();
            int before = weights.length;
            weights = Arrays.copyOf(weights, size);
            shares = Arrays.copyOf(shares, size);
            for (int k = before; k < size; k++) {
                Line line = line(k, 0);
                double logRatio = Vectors.dot(line.offset(), line.offset()) * (1 - 1 / (spread * spread)) / 2
                        - (dimension - 1) * Math.log(spread);
                weights[k] = 2 / (1 + Math.exp(logRatio));
                shares[k] = line.share(line.guess());
            }
            totalWeight = Arrays.stream(weights).sum();
            mean = Vectors.dot(weights, shares) / totalWeight;
            variance = IntStream.range(0, size)
                    .mapToDouble(k -> Math.pow(weights[k] * (shares[k] - mean) / totalWeight, 2))
                    .sum();
        }

        /** A line is kept as its number, since it may have a million variables. */
        Line line(int number, double weight) {
            double[] u = new RandomStream(Seeds.derive(seed, number)).normal(dimension);
            return line(
                    Vectors.times(number % 2 == 0 ? 1 : spread, Vectors.plus(u, -Vectors.dot(u, direction), direction)),
                    weight);
        }

        Line line(double[] offset, double weight) {
            double from = FIRST_POSITION;
            for (int k = 0; k < cosines.length; k++) {
                Cell other = cells.get(k);
                if (!other.equals(this)) {
                    double lead = Vectors.dot(other.direction, offset) - other.beta + beta;
                    // Of two regions that coincide, the first takes the cell.
                    double tie = k < cells.indexOf(this) ? 1e-6 : -1e-6;
                    from = Math.max(from, (lead + tie) / Math.max(1e-9, 1 - cosines[k]));
                }
            }
            double planes = Double.NEGATIVE_INFINITY;
            LinearizedFace last = region.faces.get(0);
            for (int k = 0; k < distances.length; k++) {
                LinearizedFace face = region.faces.get(k);
                double crossing = (distances[k] - Vectors.dot(face.normal, offset))
                        / Math.max(MIN_APPROACH, Vectors.dot(face.normal, direction));
                last = crossing > planes ? face : last;
                planes = Math.max(planes, crossing);
            }
            return new Line(
                    region, last, direction, offset, from, end, planes, planes + regression.predict(offset), weight);
        }
    }
}
