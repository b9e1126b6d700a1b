package io.betapoint.algorithms.sampling;

/** Independent unbiased estimates of one probability, kept as their sums. */
public final class SampleMean {
    private long count;
    private double sum;
    /** The root of the sum of squares, since the square of a score may underflow. */
    private double norm;

    private double largest;

    public void add(double score) {
        count++;
        if (score != 0) {
            sum += score;
            norm = Math.hypot(norm, score);
            largest = Math.max(largest, Math.abs(score));
        }
    }

    public void add(SampleMean more) {
        count += more.count;
        sum += more.sum;
        norm = Math.hypot(norm, more.norm);
        largest = Math.max(largest, more.largest);
    }

    public long count() {
        return count;
    }

    public double mean() {
        return sum / (double) count;
    }

    /** The standard error of the mean. */
    public double error() {
        if (count < 2 || norm == 0) {
            return Double.POSITIVE_INFINITY;
        }
        double n = (double) count;
        return norm * Math.sqrt(Math.max(0, 1 - effective() / n) / (n * (n - 1)));
    }

    /** Kish's effective number of scores: how many equal ones would tell as much. */
    public double effective() {
        return norm == 0 ? 0 : (sum / norm) * (sum / norm);
    }

    /** The largest score's share of the sum of squares. Where it is large, the error itself is poorly known. */
    public double dominance() {
        return norm == 0 ? 1 : (largest / norm) * (largest / norm);
    }
}
