package io.betapoint.algorithms.sampling;

import io.betapoint.numerics.Vectors;

/**
 * The mean of independent scores, each an unbiased estimate of one probability, with its standard error. In importance
 * sampling a score is the likelihood ratio of a sample inside the region, and zero outside.
 */
public final class SampleMean {
    private long count;
    private double sum;
    /** The root of the sum of squares, since the square of a score may underflow. */
    private double norm;

    private double largest;

    /** Sums a block of scores, which is quicker than adding them one by one. */
    public static SampleMean of(double[] scores) {
        SampleMean block = new SampleMean();
        block.count = scores.length;
        block.norm = Vectors.norm(scores);
        for (double score : scores) {
            block.sum += score;
            block.largest = Math.max(block.largest, Math.abs(score));
        }
        return block;
    }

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

    public double sum() {
        return sum;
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

    /** The coefficient of variation of the mean, which is infinite while every score is zero. */
    public double cov() {
        return sum == 0 ? Double.POSITIVE_INFINITY : error() / Math.abs(mean());
    }

    /** Kish's effective sample size, (sum of scores)^2 / (sum of squares). */
    public double effective() {
        return norm == 0 ? 0 : (sum / norm) * (sum / norm);
    }

    /** The largest score's share of the sum of squares. Where it is large, the error itself is poorly known. */
    public double dominance() {
        return norm == 0 ? 1 : (largest / norm) * (largest / norm);
    }
}
