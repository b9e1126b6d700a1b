package io.betapoint.commands.dakota;

import io.betapoint.api.Place;
import io.betapoint.api.Spec;
import java.util.List;
import java.util.Map;

/**
 * One evaluation that Dakota asks for.
 *
 * @param variables the value of each variable, by its label
 * @param derivativeVariables the labels of the variables to differentiate by, in the order of a gradient
 */
public record EvaluationRequest(
        Map<String, Spec> variables, List<ActiveSetEntry> responses, List<String> derivativeVariables) {
    /**
     * A response and its entry in the active set vector, whose bits ask for the value (1), the gradient (2) and the
     * Hessian (4). The label is empty if the file gives none.
     */
    public record ActiveSetEntry(String label, int code, Place place) {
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
