package io.betapoint.numerics;

/**
 * Draws single random numbers and points, for samplers that work step by step. A seed gives the same on any machine.
 */
public final class RandomStream {
    private final NormalStream normals;
    private final RomuDuoJr uniforms;

    public RandomStream(long seed) {
        normals = new NormalStream(seed);
        uniforms = new RomuDuoJr(Seeds.derive(seed, 2));
    }

    /** Draws a uniform number strictly between 0 and 1. */
    public double uniform() {
        return uniforms.uniform();
    }

    public double[] normal(int dimension) {
        double[] point = new double[dimension];
        normals.fill(point, dimension);
        return point;
    }

    /** Draws an index with a probability in proportion to its weight. */
    public int choice(double[] weights) {
        double total = 0;
        for (double weight : weights) {
            total += weight;
        }
        double rest = uniform() * total;
        int index = 0;
        while (index < weights.length - 1 && (rest -= weights[index]) > 0) {
            index++;
        }
        return index;
    }
}
