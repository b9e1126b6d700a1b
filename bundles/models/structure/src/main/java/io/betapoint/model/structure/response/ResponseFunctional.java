package io.betapoint.model.structure.response;

import io.betapoint.model.structure.element.ElementArray;
import io.betapoint.model.structure.parameter.SlotProduct;
import io.betapoint.model.structure.solution.StaticSolution;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A response at a node, such as a displacement, a moment or a von Mises stress. Each component is linear in the
 * displacements u: it is the sum of c(x) v'u over element vectors v with coefficients c.
 *
 * @param norm whether the response is the Euclidean norm of the components; if not, there is only one
 */
public record ResponseFunctional(int node, String name, boolean norm, List<List<ElementArray>> components) {
    /** Returns the functional that picks one degree of freedom of a node. */
    public static ResponseFunctional dof(int node, String name, int axis) {
        return new ResponseFunctional(node, name, false, List.of(component(3 * node + axis)));
    }

    /** Returns the functional for the magnitude of a node's displacement. */
    public static ResponseFunctional displacementNorm(int node, String name, int dimension) {
        return new ResponseFunctional(
                node,
                name,
                true,
                IntStream.range(3 * node, 3 * node + dimension)
                        .mapToObj(ResponseFunctional::component)
                        .toList());
    }

    private static List<ElementArray> component(int dof) {
        return List.of(ElementArray.at(SlotProduct.ONE, dof, 1));
    }

    double evaluate(StaticSolution solution) {
        if (!norm) {
            return evaluate(components.get(0), solution);
        }
        double square = 0;
        for (int k = 0; k < components.size(); k++) {
            double component = evaluate(components.get(k), solution);
            square += component * component;
        }
        return Math.sqrt(square);
    }

    private static double evaluate(List<ElementArray> component, StaticSolution solution) {
        double sum = 0;
        for (int k = 0; k < component.size(); k++) {
            sum += component.get(k).coefficient().at(solution.values())
                    * component.get(k).dot(solution.displacements());
        }
        return sum;
    }

    /** Adds the weighted partial derivatives of the response by the displacements and by the slots. */
    void addPartials(StaticSolution solution, double weight, OutputPartials partials) {
        for (List<ElementArray> component : components) {
            double byComponent = norm ? weight * evaluate(component, solution) / evaluate(solution) : weight;
            for (ElementArray array : component) {
                array.addTo(
                        partials.byDisplacement(),
                        byComponent * array.coefficient().at(solution.values()));
                array.coefficient()
                        .chainRule(
                                solution.values(),
                                byComponent * array.dot(solution.displacements()),
                                partials.bySlot());
            }
        }
    }
}
