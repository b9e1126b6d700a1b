package io.betapoint.method.sfem;

import io.betapoint.api.Names;
import io.betapoint.api.method.Composition;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.model.AffineModel;
import io.betapoint.api.model.Block;
import java.util.List;

/**
 * A limit state whose model has affine stiffness and loads.
 *
 * @param thresholds the limit state at each value of a sweep, of which the first is g itself and may be the only one
 */
record AffineProblem(LimitState g, AffineModel model, List<Composition> thresholds) {
    int dimension() {
        return g.dimension();
    }

    /** Returns the number of random coefficients, those of the stiffness terms and of the load terms together. */
    int coefficients() {
        return model.stiffnessTerms() + model.loadTerms();
    }

    Names responses() {
        return thresholds.get(0).responses();
    }

    void toPhysical(Block u, Block x) {
        thresholds.get(0).toPhysical(u, x);
    }
}
