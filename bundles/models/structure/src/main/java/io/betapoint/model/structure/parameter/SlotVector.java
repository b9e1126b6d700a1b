package io.betapoint.model.structure.parameter;

import java.util.stream.IntStream;

/** The slots of the three components of a point or a load. */
public record SlotVector(int first, int second, int third) {
    public int get(int axis) {
        return switch (axis) {
            case 0 -> first;
            case 1 -> second;
            default -> third;
        };
    }

    public boolean vary(StructureParameters parameters) {
        return parameters.varies(first) || parameters.varies(second) || parameters.varies(third);
    }

    public double[] at(double[] values, int dimension) {
        return IntStream.range(0, dimension)
                .mapToDouble(axis -> values[get(axis)])
                .toArray();
    }
}
