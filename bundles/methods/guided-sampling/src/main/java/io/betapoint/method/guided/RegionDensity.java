package io.betapoint.method.guided;

import io.betapoint.algorithms.region.FailureRegion;
import io.betapoint.algorithms.sampling.GaussianMixture;
import io.betapoint.numerics.OrthonormalBasis;
import io.betapoint.numerics.RandomStream;
import io.betapoint.numerics.StandardNormal;
import io.betapoint.numerics.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The importance density for the regions that share their branches. It is a mixture of normals along the branches'
 * directions, and a normal with its own spread in their other variables. It is fitted to the surrogate by the
 * cross-entropy method, which costs no model call.
 */
final class RegionDensity {
    /** The fitted mixture keeps company with unit normals at the design points, and a wide one for what lies aside. */
    private static final double DESIGN_POINT_SHARE = 0.25;

    private static final double WIDE_SHARE = 0.15;

    /** The wide part reaches this far beyond beta, where a region would still hold a twentieth of pf. */
    private static final double WIDE_EXCESS = 0.7;

    /** Planes need one or two fits, and a region far from its design point up to five. */
    private static final int MAX_FITS = 5;

    /** The density has found its region once this share of the samples counts. */
    private static final double MIN_EFFECTIVE_SHARE = 1 / 15.0;

    /** A spread is fitted only in this many variables or more; fewer have too little of it to matter. */
    private static final int MIN_SPREAD_VARIABLES = 3;

    /** A fit keeps the equal of a twelfth of its samples, which these make a dozen for each direction. */
    private static final int BASE_SAMPLES = 300;

    private static final int SAMPLES_PER_DIRECTION = 150;

    /** A direction with less than this outside those before it adds none. */
    private static final double INDEPENDENT = 1e-3;

    private final SystemSurrogate surrogate;
    private final List<SystemSurrogate.Region> regions;
    private final List<SparseVector> axes;
    private final SampleSpace.Block block;
    private final int freedom;
    private final GaussianMixture aboutDesignPoints;
    private GaussianMixture mixture;
    private double spread = 1;
    private double probability;

    RegionDensity(SystemSurrogate surrogate, List<SystemSurrogate.Region> regions, double beta) {
        this.surrogate = surrogate;
        this.regions = regions;
        SampleSpace space = surrogate.space();
        List<BranchSurrogate> kriged = regions.get(0).faces().stream()
                .map(face -> surrogate.branches().get(face.branch()))
                .filter(BranchSurrogate::isKriging)
                .toList();
        OrthonormalBasis basis = new OrthonormalBasis(space.size());
        kriged.forEach(
                branch -> branch.features().directions().forEach(direction -> basis.extend(direction, INDEPENDENT)));
        regions.forEach(region -> region.source()
                .planes()
                .forEach(plane -> basis.extend(
                        space.direction(plane.alpha()), kriged.isEmpty() ? INDEPENDENT : Branch.MAX_UNREPRESENTED)));
        axes = Branch.vectorsOf(basis).stream().map(SparseVector::new).toList();
        block = space.block(IntStream.concat(
                        kriged.stream()
                                .flatMapToInt(branch ->
                                        Arrays.stream(branch.features().variables())),
                        regions.stream()
                                .flatMapToInt(
                                        region -> Arrays.stream(region.source().support())))
                .sorted()
                .distinct()
                .toArray());
        freedom = kriged.isEmpty() ? 0 : block.variables() - axes.size();
        aboutDesignPoints = GaussianMixture.about(regions.stream()
                .map(region -> project(space.direction(region.source().nearestPoint())))
                .toList());
        mixture = widened(aboutDesignPoints, beta);
        probability = regions.stream()
                .mapToDouble(region -> StandardNormal.cdf(-region.source().beta()))
                .max()
                .orElseThrow();
    }

    private GaussianMixture widened(GaussianMixture fitted, double beta) {
        return fitted.with(DESIGN_POINT_SHARE, aboutDesignPoints)
                .with(WIDE_SHARE, GaussianMixture.reaching(axes.size(), beta + WIDE_EXCESS));
    }

    List<BranchSurrogate> branches() {
        return regions.get(0).faces().stream()
                .map(face -> surrogate.branches().get(face.branch()))
                .toList();
    }

    Stream<FailureRegion> sources() {
        return regions.stream().map(SystemSurrogate.Region::source);
    }

    /** The direction that leads further into the first region. */
    double[] inward() {
        return surrogate.space().direction(regions.get(0).source().inward());
    }

    /** Enough samples to test the planes, and to start Kriging on each branch. */
    int firstSamples() {
        return branches().stream()
                        .mapToInt(branch -> 2 * branch.features().size() + 4)
                        .sum()
                + 8;
    }

    /** The surrogate's probability of these regions, as of the last fit. */
    double probability() {
        return probability;
    }

    private double[] project(double[] y) {
        double[] z = new double[axes.size()];
        for (int k = 0; k < z.length; k++) {
            z[k] = axes.get(k).dot(y);
        }
        return z;
    }

    double[] draw(RandomStream random) {
        double[] y = surrogate.space().draw(random);
        if (spread != 1) {
            for (int i : block.indices()) {
                y[i] *= spread;
            }
        }
        double[] z = mixture.draw(random);
        for (int k = 0; k < z.length; k++) {
            axes.get(k).addTo(y, z[k] - axes.get(k).dot(y));
        }
        return y;
    }

    /** The logarithm of the standard normal density over this one. */
    double logWeight(double[] y) {
        double[] z = project(y);
        double logWeight = mixture.logWeight(z);
        if (spread != 1) {
            logWeight += freedom * Math.log(spread) - squaredRest(y, z) * (1 - 1 / (spread * spread)) / 2;
        }
        return logWeight;
    }

    private double squaredRest(double[] y, double[] z) {
        return block.squaredNorm(y) - Vectors.dot(z, z);
    }

    /**
     * Fits the density to the regions and their uncertain edge.
     *
     * @param errorFactor the factor by which the surrogate's standard deviations are taken to be too small
     */
    void fit(double errorFactor, double beta, RandomStream random) {
        int size = BASE_SAMPLES + SAMPLES_PER_DIRECTION * Math.min(axes.size(), Branch.MAX_AXES);
        for (int pass = 0; pass < MAX_FITS; pass++) {
            List<double[]> points =
                    Stream.generate(() -> draw(random)).limit(size).toList();
            List<Forecast> forecasts = surrogate.forecasts(points, regions, true);
            double[] logTargets = new double[size];
            double sum = 0;
            for (int k = 0; k < size; k++) {
                Forecast forecast = forecasts.get(k);
                double logWeight = logWeight(points.get(k));
                double score = Math.max(-1e6, Math.min(1e6, forecast.mean() / (errorFactor * forecast.std())));
                logTargets[k] = logWeight + StandardNormal.logCdf(-score) / 2;
                sum += Math.exp(logWeight) * forecast.chance() / size;
            }
            probability = sum;
            refit(points, GaussianMixture.tempered(logTargets, Math.max(size / 12.0, 6.0 * axes.size())), beta);
            double[] shares = GaussianMixture.tempered(logTargets, 0);
            if (1 / Vectors.dot(shares, shares) > MIN_EFFECTIVE_SHARE * size) {
                return;
            }
        }
    }

    private void refit(List<double[]> points, double[] shares, double beta) {
        int[] heavy =
                IntStream.range(0, shares.length).filter(k -> shares[k] > 1e-6).toArray();
        double[] kept = Vectors.select(shares, heavy);
        double[] weights = Vectors.times(1 / Arrays.stream(kept).sum(), kept);
        List<double[]> projected =
                Arrays.stream(heavy).mapToObj(k -> project(points.get(k))).toList();
        mixture = widened(GaussianMixture.fit(projected, weights), beta);
        if (freedom >= MIN_SPREAD_VARIABLES) {
            double[] squares = IntStream.range(0, heavy.length)
                    .mapToDouble(k -> squaredRest(points.get(heavy[k]), projected.get(k)))
                    .toArray();
            spread = Math.sqrt(Vectors.dot(weights, squares) / freedom);
        }
    }
}
