package io.betapoint.model.formula.bytecode;

/** A generated loop that evaluates one element-wise expression over a block. */
interface Kernel {
    /** The rows and scalars come in the order in which they appear among the expression's postfix terms. */
    void run(double[][] rows, double[] scalars, double[] target, int count);
}
