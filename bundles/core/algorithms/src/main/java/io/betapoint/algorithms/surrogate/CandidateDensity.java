package io.betapoint.algorithms.surrogate;

import io.betapoint.algorithms.sampling.KMeansCluster;
import io.betapoint.numerics.NormalStream;
import io.betapoint.numerics.StandardNormal;
import io.betapoint.numerics.Vectors;
import java.util.ArrayList;
import java.util.List;

/**
 * An importance-sampling density: unit normals on the regions of interest, and two about the origin. Of these, the
 * standard one bounds the weights, and the wide one finds regions that have no centre yet.
 */
final class CandidateDensity {
    private static final double STANDARD_SHARE = 0.05;
    private static final double WIDE_SHARE = 0.25;
    private static final double FIRST_REACH = 4;

    private final int dimension;
    private final List<Part> parts = new ArrayList<>();

    /** The density to start from, when no region is known. */
    CandidateDensity(int dimension) {
        this(dimension, List.of(new KMeansCluster(new double[dimension], 1)), FIRST_REACH);
    }

    /** The wide part has the mean square radius of a unit normal centred {@code reach} from the origin. */
    CandidateDensity(int dimension, List<KMeansCluster> clusters, double reach) {
        this.dimension = dimension;
        parts.add(new Part(new double[dimension], 1, STANDARD_SHARE));
        parts.add(new Part(new double[dimension], Math.sqrt(1 + reach * reach / dimension), WIDE_SHARE));
        for (KMeansCluster cluster : clusters) {
            // A light cluster gets more than its due, so that it is not lost by chance.
            double share = 0.7 * cluster.share() + 0.3 / clusters.size();
            parts.add(new Part(cluster.centre(), 1, share * (1 - STANDARD_SHARE - WIDE_SHARE)));
        }
    }

    CandidatePopulation draw(int count, NormalStream random) {
        double[][] points = new double[count][dimension];
        double[] weights = new double[count];
        double[] logScales = parts.stream()
                .mapToDouble(part -> Math.log(part.share) - dimension * Math.log(part.std))
                .toArray();
        // Systematic choice of the parts, from a random offset that keeps it unbiased.
        double offset = StandardNormal.cdf(normal(random));
        int chosen = 0;
        double covered = parts.get(0).share;
        for (int k = 0; k < count; k++) {
            while ((k + offset) / count > covered && chosen < parts.size() - 1) {
                covered += parts.get(++chosen).share;
            }
            Part part = parts.get(chosen);
            double[] u = points[k];
            random.fill(u, dimension);
            for (int i = 0; i < dimension; i++) {
                u[i] = part.centre[i] + part.std * u[i];
            }
            weights[k] = 1 / (count * densityRatio(u, logScales));
        }
        return new CandidatePopulation(points, weights);
    }

    private double densityRatio(double[] u, double[] logScales) {
        double square = Vectors.dot(u, u);
        double sum = 0;
        for (int j = 0; j < logScales.length; j++) {
            Part part = parts.get(j);
            double own = Vectors.squaredDistance(u, part.centre) / (part.std * part.std);
            sum += Math.exp(Math.min(600, logScales[j] + (square - own) / 2));
        }
        return sum;
    }

    private static double normal(NormalStream random) {
        double[] one = new double[1];
        random.fill(one, 1);
        return one[0];
    }

    private static final class Part {
        final double[] centre;
        final double std;
        final double share;

        Part(double[] centre, double std, double share) {
            this.centre = centre;
            this.std = std;
            this.share = share;
        }
    }
}
