package io.betapoint.probability.conditional;

import io.betapoint.api.model.Block;
import io.betapoint.numerics.BlockSize;
import io.betapoint.numerics.RandomStream;
import io.betapoint.numerics.StandardNormal;
import io.betapoint.numerics.Vectors;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/**
 * Estimates how likely each conditional variable is to have invalid parameters, without a model call.
 *
 * <p>It samples a mixture of three densities: the standard one, a wider one, and one in which a single variable is
 * spread evenly over its tails. The last is stratified, so that a bound on one variable is found to a few percent.
 */
final class InvalidParameters {
    private static final int BLOCK = 256;
    private static final int MAX_BLOCKS = 32;

    /** Bounds the work at a few tenths of a second for a large problem. */
    private static final double MAX_OPERATIONS = 2e8;

    /** The tails beyond hold 1e-19. */
    private static final double REACH = 9;

    /** With this standard deviation, one sample in twenty lies beyond a plane at five. */
    private static final double WIDE = 3;

    private final Map<ConditionalVariable, Finding> findings = new LinkedHashMap<>();

    /** @param varied the entries of u on which any parameter depends */
    InvalidParameters(ConditionalTransformation transformation, int[] varied) {
        int dimension = transformation.dimension();
        long blocks = Math.max(1, Math.min(MAX_BLOCKS, (long)
                (MAX_OPERATIONS / BLOCK / (double) (dimension + transformation.operations()))));
        int size = Math.min(BLOCK, BlockSize.capacity(dimension, 1));
        long count = blocks * size;
        Block u = Block.of(dimension, size);
        Block x = Block.of(dimension, size);
        RandomStream random = new RandomStream(0);
        for (long first = 0; first < count; first += size) {
            double[] weights = new double[size];
            for (int s = 0; s < size; s++) {
                double[] point = draw(first + s, count, varied.length, random);
                weights[s] = weight(point) / (double) count;
                for (int k = 0; k < varied.length; k++) {
                    u.row(varied[k])[s] = point[k];
                }
            }
            transformation.samplesToPhysical(u, x);
            transformation.firstInvalid(x).forEach((slot, variable) -> {
                Finding finding = findings.computeIfAbsent(transformation.owner(variable), any -> new Finding());
                finding.add(weights[slot], variable, x.point(slot), Vectors.norm(u.point(slot)));
            });
        }
    }

    /** Of every four samples one is standard, one is wide, and two spread a single variable. */
    private static double[] draw(long index, long count, int dimension, RandomStream random) {
        double[] point = random.normal(dimension);
        if (index % 2 == 1) {
            point[(int) (random.uniform() * dimension)] = REACH * (2 * (double) index / (double) count - 1);
        }
        return index % 4 == 2 ? Vectors.times(WIDE, point) : point;
    }

    private static double weight(double[] point) {
        double wide = Math.exp(Vectors.dot(point, point) * (1 - 1 / (WIDE * WIDE)) / 2 - point.length * Math.log(WIDE));
        double spread = Arrays.stream(point)
                .map(u -> Math.abs(u) < REACH ? 1 / (2 * REACH * StandardNormal.density(u)) : 0)
                .average()
                .orElse(1);
        return 1 / (0.25 + 0.25 * wide + 0.5 * spread);
    }

    double probability() {
        return findings.values().stream()
                .mapToDouble(finding -> finding.probability)
                .sum();
    }

    /** How likely it is for one variable, and what to do, as the end of a sentence. */
    String likelihood(ConditionalVariable variable) {
        Finding finding = findings.get(variable);
        return "; the parameters of " + variable.symbol().name() + " are invalid with a probability "
                + (finding == null
                        ? "too small to estimate"
                        : String.format(Locale.ROOT, "of about %.1e", finding.probability)
                                .replace("e-0", "e-"))
                + ", so truncate " + String.join(" or ", variable.parents()) + ", or bound the formula by min or max";
    }

    /** Describes the variable that is likeliest to be invalid, at the likeliest such point that was seen. */
    Optional<String> description() {
        return findings.entrySet().stream()
                .max(Comparator.comparingDouble(entry -> entry.getValue().probability))
                .map(entry -> entry.getKey().explain(entry.getValue().element, entry.getValue().nearest)
                        + likelihood(entry.getKey()));
    }

    private static final class Finding {
        private double probability;
        private int element;
        private double[] nearest = new double[0];
        private double distance = Double.POSITIVE_INFINITY;

        void add(double weight, int variable, double[] x, double fromOrigin) {
            probability += weight;
            if (fromOrigin < distance) {
                distance = fromOrigin;
                element = variable;
                nearest = x;
            }
        }
    }
}
