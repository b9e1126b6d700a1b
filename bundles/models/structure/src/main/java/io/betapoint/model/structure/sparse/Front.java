package io.betapoint.model.structure.sparse;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The structure of one frontal matrix: the pivot equations of a separator, and the later equations that they are
 * coupled to once the separator's children are eliminated.
 */
final class Front {
    /** The pivot equations are numbered consecutively from this one. */
    final int first;

    /** The number of pivot equations. */
    final int pivots;

    /** Lists the pivot equations and then the later ones, in ascending order. */
    final int[] equations;

    final List<Front> children;

    /** Gives, for each child, the positions in {@link #equations} of the rows of its update matrix. */
    final int[][] childPlaces;

    /** Takes the pivot equations with the later ones that share an element with them. */
    Front(int first, int pivots, int[] coupled, List<Front> children) {
        this.first = first;
        this.pivots = pivots;
        this.children = children;
        int[] all = IntStream.concat(Arrays.stream(coupled), children.stream().flatMapToInt(Front::updateEquations))
                .toArray();
        equations = distinct(all);
        childPlaces = children.stream()
                .map(child -> child.updateEquations().map(this::place).toArray())
                .toArray(int[][]::new);
    }

    /** Sorts the values, and returns each of them once. A stream would box them for that. */
    static int[] distinct(int[] values) {
        Arrays.sort(values);
        int count = 0;
        for (int k = 0; k < values.length; k++) {
            if (count == 0 || values[k] != values[count - 1]) {
                values[count++] = values[k];
            }
        }
        return Arrays.copyOf(values, count);
    }

    /** Returns this front and its descendants in postorder, which is the order of elimination. */
    Stream<Front> all() {
        return Stream.concat(children.stream().flatMap(Front::all), Stream.of(this));
    }

    /** Returns (n^3 - (n - p)^3) / 3, about the operations that eliminate p pivots from n equations. */
    double operationCount() {
        return (Math.pow(equations.length, 3) - Math.pow(equations.length - pivots, 3)) / 3;
    }

    private IntStream updateEquations() {
        return Arrays.stream(equations, pivots, equations.length);
    }

    /** Returns the position of an equation in {@link #equations}. */
    int place(int equation) {
        return Arrays.binarySearch(equations, equation);
    }
}
