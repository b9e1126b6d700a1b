package io.betapoint.model.structure;

import java.util.List;
import java.util.stream.IntStream;

/**
 * A quantity at a node. Each component is a sum of pieces times the displacements.
 *
 * @param length whether it is the length of the vector of its components, and not its one component
 */
record Gauge(int node, String name, boolean length, List<List<Piece>> components) {
    static Gauge freedom(int node, String name, int axis) {
        return new Gauge(node, name, false, List.of(component(3 * node + axis)));
    }

    static Gauge distance(int node, String name, int dimension) {
        return new Gauge(
                node,
                name,
                true,
                IntStream.range(3 * node, 3 * node + dimension)
                        .mapToObj(Gauge::component)
                        .toList());
    }

    private static List<Piece> component(int freedom) {
        return List.of(Piece.at(Product.ONE, freedom, 1));
    }

    double read(State state) {
        if (!length) {
            return read(components.get(0), state);
        }
        double square = 0;
        for (int k = 0; k < components.size(); k++) {
            double component = read(components.get(k), state);
            square += component * component;
        }
        return Math.sqrt(square);
    }

    private static double read(List<Piece> component, State state) {
        double sum = 0;
        for (int k = 0; k < component.size(); k++) {
            sum += component.get(k).factor.at(state.values()) * component.get(k).dot(state.displacements());
        }
        return sum;
    }

    void seed(State state, double weight, Partials partials) {
        for (List<Piece> component : components) {
            double byComponent = length ? weight * read(component, state) / read(state) : weight;
            for (Piece piece : component) {
                piece.addTo(partials.byDisplacement, byComponent * piece.factor.at(state.values()));
                piece.factor.chain(state.values(), byComponent * piece.dot(state.displacements()), partials.bySlot);
            }
        }
    }
}
