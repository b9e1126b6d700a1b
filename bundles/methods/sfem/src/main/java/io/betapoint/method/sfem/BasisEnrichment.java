package io.betapoint.method.sfem;

import io.betapoint.api.DataTable;
import io.betapoint.api.method.Context;
import io.betapoint.api.model.AffineModel;
import io.betapoint.numerics.NormalStream;
import io.betapoint.numerics.RowArithmetic;
import io.betapoint.numerics.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Builds the basis by Algorithm 1 of Zheng, Dai, Wang and Wang (2020), whose equation numbers are used here. Each new
 * term lambda d of the expansion is found by alternating between two Galerkin conditions on the residual r that the
 * earlier terms leave: E[lambda^2 K] d = E[lambda r] gives the vector, and d'K d lambda = d'r gives the amplitude at
 * each sample. The expectations are means over the training samples.
 */
final class BasisEnrichment {
    /** Ends an alternation that does not meet Eq. 6. The term is kept, since later terms correct its error. */
    private static final int MAX_ITERATIONS = 50;

    /** With re-projection only the span of the basis matters, so a roughly converged vector is good enough. */
    private static final int MAX_REPROJECTED_ITERATIONS = 3;

    /**
     * A term with less than this share of the first term's energy is rounding error: its norm is 1e-12 of that one's.
     */
    private static final double MIN_RELATIVE_ENERGY = 1e-24;

    /** Eq. 6 compares two successive amplitudes, and the starting one is arbitrary. */
    private static final int MIN_ITERATIONS = 2;

    final ReducedBasis basis;

    private final AffineModel model;
    private final SfemSettings settings;
    private final Context context;
    private final NormalStream random;
    private final List<List<Double>> history = new ArrayList<>();
    private TrainingSamples training;
    private double[][] amplitudes = {};
    private double firstEnergy;
    private double meanSquare;
    private double globalError = 1;

    BasisEnrichment(AffineModel model, TrainingSamples training, SfemSettings settings, Context context) {
        this.model = model;
        this.training = training;
        this.settings = settings;
        this.context = context;
        random = new NormalStream(context.nextSeed());
        basis = new ReducedBasis(model, training.stiffnessMeans(training.ones()), settings.reprojects());
    }

    /**
     * Adds terms until the global error of Eq. 7 meets the tolerance. That error is no bound; see
     * {@link BasisErrorCheck}.
     */
    void converge() {
        boolean growing = true;
        while (growing && globalError > settings.tolerance()) {
            growing = addTerm();
        }
    }

    /** Replaces the training samples for the terms that are added from now on. */
    void trainOn(TrainingSamples samples) {
        training = samples;
        project();
    }

    /** Adds one term, or returns false if the basis is full or already solves the training samples exactly. */
    boolean addTerm() {
        if (basis.size() >= settings.maxTerms() || training.size == 0) {
            return false;
        }
        double[] lambda = training.ones();
        if (basis.size() > 0) {
            random.fill(lambda, lambda.length);
        }
        double[] d = {};
        double localError = 1;
        int iterations = 0;
        int maxIterations = basis.reprojects ? MAX_REPROJECTED_ITERATIONS : MAX_ITERATIONS;
        while (iterations < maxIterations && (iterations < MIN_ITERATIONS || localError > settings.localTolerance())) {
            context.progress("fitting the basis", basis.size(), settings.maxTerms());
            d = solveVector(lambda).orElse(new double[0]);
            if (!(Vectors.norm(d) > 0)) {
                return false;
            }
            d = Vectors.unit(d);
            double before = Vectors.dot(lambda, lambda);
            lambda = solveAmplitude(d);
            // The local error is that of Eq. 6, with its absolute value taken.
            localError = Math.abs(1 - before / Vectors.dot(lambda, lambda));
            iterations++;
        }
        double energy = Vectors.dot(training.stiffnessMeans(times(lambda, lambda)), model.energies(d, d));
        if (!(energy > MIN_RELATIVE_ENERGY * firstEnergy) || !basis.add(d)) {
            return false;
        }
        firstEnergy = basis.size() == 1 ? energy : firstEnergy;
        double before = meanSquare;
        project();
        // The global error is that of Eq. 7, with its absolute value taken.
        globalError = Math.abs(1 - before / meanSquare);
        history.add(List.of((double) basis.size(), (double) iterations, localError, globalError));
        return true;
    }

    /** Solves Eq. 9 for the vector that goes with this amplitude. */
    private Optional<double[]> solveVector(double[] lambda) {
        double[] forces = model.load(training.loadMeans(lambda));
        List<double[]> vectors = basis.vectors();
        for (int i = 0; i < vectors.size(); i++) {
            double[] weights = training.stiffnessMeans(times(amplitudes[i], lambda));
            RowArithmetic.add(forces, -1, model.resistance(weights, vectors.get(i)), forces.length);
        }
        return model.solve(training.stiffnessMeans(times(lambda, lambda)), forces);
    }

    /** Solves Eq. 12 for the amplitude b / a that goes with this vector. Eq. 20 of the paper misprints it as a / b. */
    private double[] solveAmplitude(double[] d) {
        double[] b = training.loadSum(model.works(d));
        List<double[]> vectors = basis.vectors();
        for (int i = 0; i < vectors.size(); i++) {
            RowArithmetic.addProduct(
                    b, -1, amplitudes[i], training.stiffnessSum(model.energies(d, vectors.get(i))), b.length);
        }
        double[] a = training.stiffnessSum(model.energies(d, d));
        Arrays.setAll(b, s -> b[s] / a[s]);
        return b;
    }

    /** Solves the amplitudes of the training samples again, and the mean of u'u that Eq. 7 compares. */
    private void project() {
        amplitudes = training.amplitudes(basis);
        List<double[]> vectors = basis.vectors();
        meanSquare = 0;
        for (int i = 0; i < vectors.size(); i++) {
            for (int j = 0; j <= i; j++) {
                double product =
                        Vectors.dot(amplitudes[i], amplitudes[j]) * Vectors.dot(vectors.get(i), vectors.get(j));
                meanSquare += (i == j ? 1 : 2) * product / training.size;
            }
        }
    }

    private static double[] times(double[] a, double[] b) {
        double[] product = a.clone();
        RowArithmetic.multiply(product, b, product.length);
        return product;
    }

    DataTable history() {
        return new DataTable("convergence", List.of("term", "iterations", "local_error", "global_error"), history);
    }
}
