package io.betapoint.method.sfem;

import io.betapoint.api.model.AffineModel;
import io.betapoint.numerics.Vectors;
import java.util.ArrayList;
import java.util.List;

/** The vectors d_i of the solution, and the model's terms projected on them. */
final class Basis {
    /** A vector with less than this share of its energy outside the others is their rounding error. */
    private static final double DEPENDENT = 1e-18;

    final AffineModel model;

    /** Whether all amplitudes of a sample are solved together, or each in turn as in the paper. */
    final boolean reprojects;

    private final double[] meanWeights;
    private final List<double[]> vectors = new ArrayList<>();
    private final List<double[]> meanForces = new ArrayList<>();
    private final List<double[][]> stiffness = new ArrayList<>();
    private final List<double[]> loads = new ArrayList<>();

    Basis(AffineModel model, double[] meanWeights, boolean reprojects) {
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

    /** Each d_i' K_l d_j, for j up to i. */
    double[] stiffness(int i, int j) {
        return stiffness.get(i)[j];
    }

    /** Each d_i' F_m. */
    double[] loads(int i) {
        return loads.get(i);
    }

    /** Orthogonal vectors of a matrix that only changes its scale are not coupled. */
    boolean isUncoupled() {
        return reprojects && model.stiffnessTerms() == 1;
    }

    /**
     * Adds a vector, unless it brings nothing new. For re-projection only the span matters, so it is made orthogonal in
     * the mean stiffness, which keeps each sample's small matrix close to the identity.
     */
    boolean add(double[] candidate) {
        double[] d = candidate;
        double whole = Vectors.dot(d, model.resistance(meanWeights, d));
        // Twice, since once leaves the rounding error of a vector that lies mostly in the span.
        for (int pass = 0; reprojects && pass < 2; pass++) {
            for (int j = 0; j < size(); j++) {
                d = Vectors.plus(d, -Vectors.dot(d, meanForces.get(j)), vectors.get(j));
            }
        }
        double[] forces = model.resistance(meanWeights, d);
        double energy = Vectors.dot(d, forces);
        if (!(energy > DEPENDENT * whole)) {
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
