package io.betapoint.coordinator.lifetime;

import io.betapoint.coordinator.instant.InstantSpace;
import io.betapoint.coordinator.lifetime.PlaneSurrogate.Face;
import io.betapoint.numerics.StandardNormal;
import io.betapoint.numerics.Vectors;
import java.util.ArrayList;
import java.util.List;

/**
 * One way of making a life likely to fail: the lasting variables are moved toward a plane, and at one random time of a
 * band the plane's pulses act, and its loads exceed a level.
 *
 * @param level the loads' sum exceeds {@link #threshold}, or is left as it is for {@link #ANY_LEVEL}
 * @param mean that of the lasting variables
 * @param probability roughly that of failing in this way
 */
@SuppressWarnings("ArrayRecordComponent") // Components are never compared.
record LifeComponent(int band, int level, double[] mean, double probability) {
    static final int ANY_LEVEL = -1;

    /** Levels are this far apart, over which the density of a normal tail near 4 falls by a factor of 8. */
    static final double LEVEL_STEP = 0.5;

    /** The highest level, 10.5, is exceeded with a probability of 4e-26. */
    static final int LEVELS = 22;

    /** The assumed error of a plane, in standard deviations. It spreads the samples to both sides of the plane. */
    private static final double PLANE_ERROR = 0.25;

    /** Loads with a smaller part of the normal hardly change the margin, and are left as they are. */
    private static final double MIN_LOAD_SLOPE = 0.05;

    static double threshold(int level) {
        return level * LEVEL_STEP;
    }

    /** The components of a band, for each level from the loads' typical largest value on. */
    static List<LifeComponent> of(int index, TimeBand band, PlaneSurrogate surrogate) {
        Face face = surrogate.faces().get(band.face());
        InstantSpace space = surrogate.model().space();
        double occurrences =
                Occurrences.of(space, face.plane().acting(), face.plane().normal(), band.length());
        double loadSlope = Vectors.norm(face.byLoad());
        double typical = -StandardNormal.quantile(1 / (1 + Math.max(1, occurrences)));
        List<LifeComponent> components = new ArrayList<>();
        components.add(
                at(index, ANY_LEVEL, face, band.offset() - loadSlope * typical, Math.min(1, occurrences), space));
        for (int level = (int) Math.ceil(typical / LEVEL_STEP); loadSlope > MIN_LOAD_SLOPE && level < LEVELS; level++) {
            double lower = threshold(level);
            double chance = occurrences * StandardNormal.between(lower, lower + LEVEL_STEP);
            components.add(at(index, level, face, band.offset() - loadSlope * (lower + LEVEL_STEP / 2), chance, space));
        }
        return components;
    }

    /** @param gap what the loads leave of the plane's offset, for the lasting variables to make up */
    private static LifeComponent at(int band, int level, Face face, double gap, double chance, InstantSpace space) {
        double lasting = Vectors.dot(face.lasting(), face.lasting());
        double variance = lasting + PLANE_ERROR * PLANE_ERROR;
        // An observation or a corner holds the anchor to one side of the normal, and the failures lie on that side too.
        double[] anchor = space.lastingPart(face.plane().anchor());
        double[] aside = lasting > 0
                ? Vectors.plus(anchor, -Vectors.dot(anchor, face.lasting()) / lasting, face.lasting())
                : anchor;
        double probability = chance * StandardNormal.cdf(-gap / Math.sqrt(variance));
        return new LifeComponent(
                band, level, Vectors.plus(aside, Math.max(0, gap) / variance, face.lasting()), probability);
    }
}
