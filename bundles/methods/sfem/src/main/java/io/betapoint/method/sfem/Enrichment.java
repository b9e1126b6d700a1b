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

/** The paper's Algorithm 1: each term alternates between its vector and its amplitude. Equations are the paper's. */
final class Enrichment {
    private static final int MOST_ITERATIONS = 50;

    /** Re-projection makes up for a term that is not quite the best. */
    private static final int ITERATIONS_BEFORE_REPROJECTION = 3;

    /** A term with less than this share of the first one's energy is rounding error. */
    private static final double NOISE = 1e-24;

    final Basis basis;

    private final AffineModel model;
    private final Settings settings;
    private final Context context;
    private final NormalStream random;
    private final List<List<Double>> history = new ArrayList<>();
    private Training training;
    private double[][] amplitudes = {};
    private double firstEnergy;
    private double meanSquare;
    private double globalError = 1;

    Enrichment(AffineModel model, Training training, Settings settings, Context context) {
        this.model = model;
        this.training = training;
        this.settings = settings;
        this.context = context;
        random = new NormalStream(context.nextSeed());
        basis = new Basis(model, training.stiffnessMeans(training.ones()), settings.reprojects());
    }

    /** Adds terms until Eq. 7 is met. That is no bound on the error, which is why a check follows. */
    void converge() {
        boolean growing = true;
        while (growing && globalError > settings.tolerance()) {
            growing = addTerm();
        }
    }

    /** Fits the further terms to other samples. */
    void focusOn(Training samples) {
        training = samples;
        project();
    }

    /** Adds one term, unless the limit is reached or the samples are solved exactly. */
    boolean addTerm() {
        if (basis.size() >= settings.mostTerms() || training.size == 0) {
            return false;
        }
        double[] lambda = training.ones();
        if (basis.size() > 0) {
            random.fill(lambda, lambda.length);
        }
        double[] d = {};
        double localError = 1;
        int iterations = 0;
        int most = basis.reprojects ? ITERATIONS_BEFORE_REPROJECTION : MOST_ITERATIONS;
        while (iterations < most && (iterations < 2 || localError > settings.localTolerance())) {
            context.progress("fitting the basis", basis.size(), settings.mostTerms());
            d = vector(lambda).orElse(new double[0]);
            if (!(Vectors.norm(d) > 0)) {
                return false;
            }
            d = Vectors.unit(d);
            double before = Vectors.dot(lambda, lambda);
            lambda = amplitude(d);
            localError = Math.abs(1 - before / Vectors.dot(lambda, lambda)); // Eq. 6
            iterations++;
        }
        double energy = Vectors.dot(training.stiffnessMeans(times(lambda, lambda)), model.energies(d, d));
        if (!(energy > NOISE * firstEnergy) || !basis.add(d)) {
            return false;
        }
        firstEnergy = basis.size() == 1 ? energy : firstEnergy;
        double before = meanSquare;
        project();
        globalError = Math.abs(1 - before / meanSquare); // Eq. 7
        history.add(List.of((double) basis.size(), (double) iterations, localError, globalError));
        return true;
    }

    /** Eq. 9: the vector that is best for this amplitude. */
    private Optional<double[]> vector(double[] lambda) {
        double[] forces = model.load(training.loadMeans(lambda));
        List<double[]> vectors = basis.vectors();
        for (int i = 0; i < vectors.size(); i++) {
            double[] weights = training.stiffnessMeans(times(amplitudes[i], lambda));
            RowArithmetic.add(forces, -1, model.resistance(weights, vectors.get(i)), forces.length);
        }
        return model.solve(training.stiffnessMeans(times(lambda, lambda)), forces);
    }

    /** Eq. 12: the amplitude b / a that is best for this vector. Eq. 20 has it upside down. */
    private double[] amplitude(double[] d) {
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
