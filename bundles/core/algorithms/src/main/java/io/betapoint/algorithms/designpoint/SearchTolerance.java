package io.betapoint.algorithms.designpoint;

/**
 * The ability of a limit state whose design point is needed only roughly. It widens the default of
 * {@link DesignPointIteration#TOLERANCE}.
 *
 * @param distance how far the point may be from the surface, in standard deviations
 * @param angle how far it may be from the gradient's direction, in radians
 */
public record SearchTolerance(double distance, double angle) {
    static final SearchTolerance NONE = new SearchTolerance(0, 0);
}
