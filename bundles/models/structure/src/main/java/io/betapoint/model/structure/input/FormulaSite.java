package io.betapoint.model.structure.input;

import java.util.function.UnaryOperator;

/**
 * A node, member or element at which a formula or a random field is evaluated.
 *
 * @param position gives the coordinates of its centre from the values of the slots
 */
record FormulaSite(String kind, String name, UnaryOperator<double[]> position) {
    String label() {
        return kind + " " + name;
    }
}
