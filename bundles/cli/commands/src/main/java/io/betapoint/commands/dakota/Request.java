package io.betapoint.commands.dakota;

import io.betapoint.api.Place;
import io.betapoint.api.Spec;
import java.util.List;
import java.util.Map;

/**
 * One evaluation that Dakota asks for.
 *
 * @param variables each value, by its label
 * @param derivativeVariables the labels by which derivatives are taken, in their order
 */
public record Request(Map<String, Spec> variables, List<Wanted> responses, List<String> derivativeVariables) {
    /** A response with its entry of the active set vector. The label is empty in files that give none. */
    public record Wanted(String label, int code, Place place) {
        boolean value() {
            return (code & 1) != 0;
        }

        boolean gradient() {
            return (code & 2) != 0;
        }

        boolean hessian() {
            return (code & 4) != 0;
        }
    }
}
