package io.betapoint.model.structure.field;

/**
 * A truncated Karhunen-Loeve expansion of a field of unit variance: the sum of sqrt(lambda_k) f_k(x) xi_k, with the
 * eigenvalues lambda_k and eigenfunctions f_k of the correlation, and independent standard normal xi_k.
 *
 * @param modes sqrt(lambda_k) f_k(x) by point and then by k, with the largest eigenvalue first
 * @param share the part of the variance that these modes keep
 */
@SuppressWarnings("ArrayRecordComponent") // The modes are never compared, and are too large to copy.
public record KarhunenLoeveExpansion(double[][] modes, double share) {
    public int terms() {
        return modes[0].length;
    }
}
