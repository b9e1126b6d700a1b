package io.betapoint.optimization;

import io.betapoint.api.method.Estimate;
import io.betapoint.api.method.LimitState;
import io.betapoint.numerics.Vectors;
import java.util.List;

/**
 * The directions in which an inverse FORM search moves. Without a reduction that is the full space. With one, it is the
 * kept variables and the direction of the dropped variables' gradient, so a gradient costs few calls.
 */
public final class SearchSubspace {
    public static final SearchSubspace FULL_SPACE = new SearchSubspace(List.of(), new double[0]);

    private final List<Integer> kept;
    private final double[] droppedDirection;

    private SearchSubspace(List<Integer> kept, double[] droppedDirection) {
        this.kept = kept;
        this.droppedDirection = droppedDirection;
    }

    public static SearchSubspace of(Estimate estimate) {
        if (estimate.kept().isEmpty() || estimate.designPoints().isEmpty()) {
            return FULL_SPACE;
        }
        List<Integer> kept = estimate.kept().orElseThrow().variables();
        double[] droppedDirection = estimate.designPoints().get(0).gradient();
        kept.forEach(variable -> droppedDirection[variable] = 0);
        return kept.size() + 1 >= droppedDirection.length
                ? FULL_SPACE
                : new SearchSubspace(
                        kept, Vectors.norm(droppedDirection) > 0 ? Vectors.unit(droppedDirection) : droppedDirection);
    }

    boolean keepsSameVariables(SearchSubspace other) {
        return droppedDirection.length == other.droppedDirection.length && kept.equals(other.kept);
    }

    /** The part of the gradient that lies in this subspace. */
    public double[] gradient(LimitState g, double[] u) {
        if (droppedDirection.length == 0) {
            return g.gradient(u);
        }
        int[] variables = kept.stream().mapToInt(Integer::intValue).toArray();
        double[] slopes = g.gradient(u, variables);
        double step = g.step(u);
        double along = (g.value(Vectors.plus(u, step, droppedDirection)) - g.value(u)) / step;
        return Vectors.replace(Vectors.times(along, droppedDirection), variables, slopes);
    }
}
