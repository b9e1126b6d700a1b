package io.betapoint.coordinator.space;

import io.betapoint.api.model.Block;
import io.betapoint.numerics.NormalStream;
import io.betapoint.numerics.Vectors;
import java.util.Arrays;

/** The Nataf transformation from independent standard normals u, through the scores z = L u, to physical values x. */
public final class Transform {
    private final Marginals marginals;
    private final Copula copula;
    private final RowMaps rows;

    Transform(Marginals marginals, Copula copula) {
        this.marginals = marginals;
        this.copula = copula;
        this.rows = new RowMaps(marginals);
    }

    public Marginals marginals() {
        return marginals;
    }

    public Copula copula() {
        return copula;
    }

    public int dimension() {
        return marginals.names().size();
    }

    /** For samples: by each distribution's {@link Tabulation}. */
    public void toPhysical(Block u, Block x) {
        toPhysical(u, x, true);
    }

    /** Differences need the exact maps, and so does a call that is kept in a journal. */
    public void toPhysical(Block u, Block x, boolean tabulated) {
        x.resize(u.size());
        for (int i = 0; i < u.variables(); i++) {
            rows.map(i, copula.factor().scores(i, u, x.row(i)), x.row(i), u.size(), tabulated);
        }
    }

    /** The samples that the stream's next block of u would give, without that block. Only without correlation. */
    public void draw(NormalStream stream, Block x) {
        for (int i = 0; i < x.variables(); i++) {
            rows.draw(i, stream, x.row(i), x.size());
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
