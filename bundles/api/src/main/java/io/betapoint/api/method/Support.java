package io.betapoint.api.method;

import java.util.List;

/**
 * The points that a figure rests on, from which the coordinator takes its sensitivities. Either list may be empty.
 *
 * @param region a sample of the failure region whose weights add up to pf; or of the safe region, with negative weights
 * @param surface points on or near g = 0, such that lowering g by a small d(u) raises pf by the sum of weight times d
 */
public record Support(List<WeightedPoint> region, List<WeightedPoint> surface) {
    public static final Support NONE = new Support(List.of(), List.of());

    public Support {
        region = List.copyOf(region);
        surface = List.copyOf(surface);
    }
}
