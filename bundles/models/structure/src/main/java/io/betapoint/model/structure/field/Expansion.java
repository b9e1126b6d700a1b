package io.betapoint.model.structure.field;

/**
 * A field of unit variance at some points, as a sum of modes times independent standard normal variables.
 *
 * @param modes for each point, each eigenfunction times the root of its eigenvalue, largest eigenvalue first
 * @param share the part of the variance that these modes keep
 */
@SuppressWarnings("ArrayRecordComponent") // never compared, and too large to copy
public record Expansion(double[][] modes, double share) {
    public int terms() {
        return modes[0].length;
    }
}
