package io.betapoint.method.sfem;

import io.betapoint.api.Names;
import io.betapoint.api.method.Composition;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.model.AffineModel;
import io.betapoint.api.model.Block;
import java.util.List;

/**
 * What the method works on.
 *
 * @param levels the limit state at each value of a sweep, the first being g itself
 */
record Subject(LimitState g, AffineModel model, List<Composition> levels) {
    int dimension() {
        return g.dimension();
    }

    int coefficients() {
        return model.stiffnessTerms() + model.loadTerms();
    }

    Names responses() {
        return levels.get(0).responses();
    }

    void toPhysical(Block u, Block x) {
        levels.get(0).toPhysical(u, x);
    }
}
