package io.betapoint.model.structure;

import java.util.function.UnaryOperator;

/**
 * A node, member or element, at which a formula is applied.
 *
 * @param position its middle, from the values of the slots
 */
record Site(String kind, String name, UnaryOperator<double[]> position) {
    String label() {
        return kind + " " + name;
    }
}
