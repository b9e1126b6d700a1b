package io.betapoint.model.formula;

/** A generated loop that evaluates one element-wise expression over a block. */
interface Kernel {
    /** Takes its rows and scalars in the order in which the expression's terms name them. */
    void run(double[][] rows, double[] scalars, double[] target, int count);
}
