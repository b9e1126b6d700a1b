package io.betapoint.method.sfem;

import io.betapoint.api.model.AffineModel;
import io.betapoint.numerics.Vectors;
import java.util.ArrayList;
import java.util.List;

/**
 * The vectors d_i of the expansion u = sum lambda_i d_i (Eq. 2 of the paper), with the model's stiffness and load terms
 * projected on them (Eq. 14).
 */
final class ReducedBasis {
    /**
     * A vector with less than this share of its energy outside the span of the others is linearly dependent on them.
     * That is 1e-9 of its norm, which the rounding error of a solve can reach.
     */
    private static final double MIN_INDEPENDENT_ENERGY = 1e-18;

    final AffineModel model;

    /** Whether all amplitudes of a sample are solved together, and not one after another as in the paper. */
    final boolean reprojects;

    private final double[] meanWeights;
    private final List<double[]> vectors = new ArrayList<>();
    private final List<double[]> meanForces = new ArrayList<>();
    private final List<double[][]> stiffness = new ArrayList<>();
    private final List<double[]> loads = new ArrayList<>();

    ReducedBasis(AffineModel model, double[] meanWeights, boolean reprojects) {
        this.model = model;
        this.meanWeights = meanWeights;
        this.reprojects = reprojects;
    }

    int size() {
        return vectors.size();
    }

    List<double[]> vectors() {
        return List.copyOf(vectors);
    }

    /** Returns d_i' K_l d_j for each stiffness term l, where j is at most i. */
    double[] stiffness(int i, int j) {
        return stiffness.get(i)[j];
    }

    /** Returns d_i' F_m for each load term m. */
    double[] loads(int i) {
        return loads.get(i);
    }

    /** Tells whether D'K D is diagonal at every sample, as it is for an orthogonal basis and one stiffness term. */
    boolean isUncoupled() {
        return reprojects && model.stiffnessTerms() == 1;
    }

    /**
     * Adds a vector, or returns false if it is linearly dependent on the others. With re-projection only the span
     * matters, so the vector is made orthogonal to the others in the mean stiffness matrix. That keeps D'K D close to
     * the identity at each sample.
     */
    boolean add(double[] candidate) {
        double[] d = candidate;
        double initialEnergy = Vectors.dot(d, model.resistance(meanWeights, d));
        // Run Gram-Schmidt twice, since one pass is inaccurate for a vector that lies mostly in the span.
        for (int pass = 0; reprojects && pass < 2; pass++) {
            for (int j = 0; j < size(); j++) {
                d = Vectors.plus(d, -Vectors.dot(d, meanForces.get(j)), vectors.get(j));
            }
        }
        double[] forces = model.resistance(meanWeights, d);
        double energy = Vectors.dot(d, forces);
        if (!(energy > MIN_INDEPENDENT_ENERGY * initialEnergy)) {
            return false;
        }
        double[] unit = Vectors.times(1 / Math.sqrt(energy), d);
        vectors.add(unit);
        meanForces.add(Vectors.times(1 / Math.sqrt(energy), forces));
        stiffness.add(vectors.stream().map(other -> model.energies(unit, other)).toArray(double[][]::new));
        loads.add(model.works(unit));
        return true;
    }
}
