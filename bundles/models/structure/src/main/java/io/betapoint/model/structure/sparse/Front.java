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

    /** Gives, for each entry of K in the pivot rows, the position of its column in {@link #equations}. */
    final int[] entryPlaces;

    /** Takes the column of each entry of K's upper triangle in the pivot rows. */
    Front(int first, int pivots, int[] columns, List<Front> children) {
        this.first = first;
        this.pivots = pivots;
        this.children = children;
        equations = IntStream.concat(Arrays.stream(columns), children.stream().flatMapToInt(Front::updateEquations))
                .sorted()
                .distinct()
                .toArray();
        entryPlaces = places(Arrays.stream(columns));
        childPlaces =
                children.stream().map(child -> places(child.updateEquations())).toArray(int[][]::new);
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

    private int[] places(IntStream wanted) {
        return wanted.map(equation -> Arrays.binarySearch(equations, equation)).toArray();
    }
}
