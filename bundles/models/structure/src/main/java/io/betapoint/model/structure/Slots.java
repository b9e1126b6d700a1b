package io.betapoint.model.structure;

import java.util.stream.IntStream;

/** Where the three components of a point or a load are among the {@link Parameters}. */
record Slots(int first, int second, int third) {
    int get(int axis) {
        return switch (axis) {
            case 0 -> first;
            case 1 -> second;
            default -> third;
        };
    }

    boolean vary(Parameters parameters) {
        return parameters.varies(first) || parameters.varies(second) || parameters.varies(third);
    }

    double[] at(double[] values, int dimension) {
        return IntStream.range(0, dimension)
                .mapToDouble(axis -> values[get(axis)])
                .toArray();
    }
}
