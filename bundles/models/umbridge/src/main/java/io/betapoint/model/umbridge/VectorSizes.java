package io.betapoint.model.umbridge;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The sizes of the vectors into which the protocol divides a model's inputs, or its outputs. */
record VectorSizes(List<Integer> sizes) {
    int count() {
        return sizes.size();
    }

    int size(int vector) {
        return sizes.get(vector);
    }

    /** Returns the position of a vector's first entry among all entries, or their number for {@link #count}. */
    int start(int vector) {
        return sizes.subList(0, vector).stream().mapToInt(size -> size).sum();
    }

    /** Returns the vector that holds an entry. */
    int vectorAt(int position) {
        int vector = 0;
        for (int end = size(0); end <= position; end += size(vector)) {
            vector++;
        }
        return vector;
    }

    /** Returns the part, in its own vector, of the unit vector along an entry, as JSON. */
    String unitVector(int position) {
        int vector = vectorAt(position);
        double[] unit = new double[size(vector)];
        unit[position - start(vector)] = 1;
        return Arrays.toString(unit);
    }

    /** Returns all entries as a JSON list of lists. */
    String divide(double[] entries) {
        return IntStream.range(0, count())
                .mapToObj(k -> Arrays.toString(Arrays.copyOfRange(entries, start(k), start(k + 1))))
                .collect(Collectors.joining(",", "[", "]"));
    }
}
