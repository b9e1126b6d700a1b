package io.betapoint.coordinator.space;

import io.betapoint.api.model.Block;
import io.betapoint.numerics.Vectors;
import java.util.Arrays;

/** The Nataf transformation from independent standard normals u, through the scores z = L u, to physical values x. */
public record Transform(Marginals marginals, Copula copula) {
    public int dimension() {
        return marginals.names().size();
    }

    public void toPhysical(Block u, Block x) {
        x.resize(u.size());
        for (int i = 0; i < u.variables(); i++) {
            marginals.get(i).fromStandard(copula.factor().scores(i, u, x.row(i)), x.row(i), u.size());
        }
    }

    public double[] toPhysical(double[] u) {
        double[] z = copula.factor().times(u);
        double[] x = new double[z.length];
        Arrays.setAll(x, i -> marginals.get(i).fromStandard(z[i]));
        return x;
    }

    /** Turns a gradient by x into one by u. */
    public double[] toStandardGradient(double[] u, double[] byX) {
        double[] z = copula.factor().times(u);
        double[] byZ = new double[z.length];
        Arrays.setAll(byZ, i -> byX[i] == 0 ? 0 : byX[i] * marginals.get(i).derivative(z[i]));
        return copula.factor().transposeTimes(byZ);
    }

    /**
     * Each variable's share of the squared gradient. It is taken by z (Der Kiureghian's gamma), since with correlation
     * the shares by u would depend on the order of the variables.
     */
    public double[] importance(double[] gradientByU) {
        return Arrays.stream(Vectors.unit(copula.factor().transposeSolve(gradientByU)))
                .map(cosine -> cosine * cosine)
                .toArray();
    }
}
