package io.betapoint.optimizer.sqp;

import io.betapoint.numerics.Vectors;
import java.util.Arrays;

/** The linear inequality {@code slack + normal . p >= 0}. Only the entries of the normal that are not zero are kept. */
final class Inequality {
    private final int[] variables;
    private final double[] normal;
    private final double slack;

    private Inequality(int[] variables, double[] normal, double slack) {
        this.variables = variables;
        this.normal = normal;
        this.slack = slack;
    }

    static Inequality of(double[] normal, double slack) {
        int count = 0;
        int[] variables = new int[normal.length];
        for (int j = 0; j < normal.length; j++) {
            if (normal[j] != 0) {
                variables[count++] = j;
            }
        }
        variables = Arrays.copyOf(variables, count);
        return new Inequality(variables, Vectors.select(normal, variables), slack);
    }

    /** A bound on one variable: a lower one for the sign 1, and an upper one for -1. */
    static Inequality bound(int variable, int sign, double slack) {
        return new Inequality(new int[] {variable}, new double[] {sign}, slack);
    }

    Inequality withSlack(double other) {
        return new Inequality(variables, normal, other);
    }

    double slack() {
        return slack;
    }

    double slackAt(double[] p) {
        return slack + dot(p);
    }

    double dot(double[] p) {
        double sum = 0;
        for (int k = 0; k < variables.length; k++) {
            sum += normal[k] * p[variables[k]];
        }
        return sum;
    }
}
