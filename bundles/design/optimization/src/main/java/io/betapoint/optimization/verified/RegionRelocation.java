package io.betapoint.optimization.verified;

import io.betapoint.api.design.Study;
import io.betapoint.api.method.LimitState;
import io.betapoint.numerics.Vectors;
import io.betapoint.optimization.InverseFormSearch;
import java.util.ArrayList;
import java.util.List;

/**
 * Moves the faces of one region to where its failures lie at a design. It changes nothing, so that it can run in
 * lockstep with others.
 */
final class RegionRelocation {
    /**
     * A search ends at this angle between its point and the gradient. That leaves 0.002 beta, which sampling corrects.
     */
    static final double ANGLE_TOLERANCE = 0.06;

    /** The next cycle goes on where a search has ended, so a long one gains little. */
    private static final int MAX_ITERATIONS = 6;

    /** A gradient that has turned by over 45 degrees at the same point belongs to another branch of a {@code min}. */
    static final double MIN_SAME_BRANCH_COSINE = 0.7;

    /** Normals within 25 degrees are taken as one face, since the corner between them adds little. */
    private static final double MIN_SAME_FACE_COSINE = 0.9;

    /** A search that ends with its gradient over this angle from its point may lie on a corner. */
    private static final double MIN_CORNER_SINE = 0.15;

    /** The other side of a corner is looked for this many standard deviations along the surface. */
    private static final double STEP_PAST_CORNER = 0.6;

    /** A point is moved this far past a surface, to the side where its own branch gives the value. */
    private static final double DEPTH = 0.1;

    /** A face further than this from the center of a corner has failed long before, and hardly bounds it. */
    private static final double MAX_FACE_GAP = 2;

    /** A bound on cost, since each face takes a gradient in each cycle. */
    private static final int MAX_HIDDEN_FACES = 6;

    /** A region this far beyond the target holds under 0.5% of pf at a beta of 3, and is not followed further out. */
    static final double MAX_EXCESS = 1.5;

    private final Study study;
    private final double[] design;
    private final double[] y;
    private final LinearizedRegion region;
    private final double radius;
    private final double outermost;

    RegionRelocation(Study study, double[] design, double[] y, ReliabilityTarget target, LinearizedRegion region) {
        this(study, design, y, target, region, radius(target, region));
    }

    private RegionRelocation(
            Study study,
            double[] design,
            double[] y,
            ReliabilityTarget target,
            LinearizedRegion region,
            double radius) {
        this.study = study;
        this.design = design;
        this.y = y;
        this.region = region;
        this.radius = radius;
        outermost = target.radius() + MAX_EXCESS;
    }

    /**
     * A lone region is searched at the target's own distance, where the sign of g decides whatever its scale. One of
     * several is searched just inside its surface, where no other branch of a {@code min} hides it.
     */
    static double radius(ReliabilityTarget target, LinearizedRegion region) {
        return target.regions.size() == 1 ? target.radius() : radiusAmongSeveral(target, region);
    }

    private static double radiusAmongSeveral(ReliabilityTarget target, LinearizedRegion region) {
        double least = target.radius();
        return Math.max(least, Math.min(least + MAX_EXCESS, region.beta())) + (region.faces.size() > 1 ? 0 : DEPTH);
    }

    /** For a region that is not yet among the target's. */
    static RegionRelocation ofFurtherRegion(
            Study study, double[] design, double[] y, ReliabilityTarget target, LinearizedRegion region) {
        return new RegionRelocation(study, design, y, target, region, radiusAmongSeveral(target, region));
    }

    /** The moved region, followed by any other that has shown itself on the way. */
    List<LinearizedRegion> run() {
        if (region.faces.size() > 1) {
            return List.of(corner(region.faces));
        }
        LinearizedFace face = region.faces.get(0);
        double[] direction = Vectors.norm(face.point) > 0 && region.radius > 0 ? Vectors.unit(face.point) : face.normal;
        LinearizedFace here = linearized(face, Vectors.times(radius, direction));
        if (!region.isLocated() || face.isFlat() || Vectors.dot(here.normal, face.normal) >= MIN_SAME_BRANCH_COSINE) {
            return List.of(searched(face, direction));
        }
        return List.of(hidden(face, direction), searched(here, here.normal));
    }

    private LinearizedFace linearized(LinearizedFace face, double[] u) {
        LimitState g = study.limitState(face.limitState, design);
        double[] gradient = face.subspace.gradient(g, u);
        return face.at(u, g.value(u), gradient);
    }

    private LinearizedRegion located(List<LinearizedFace> faces) {
        return new LinearizedRegion(region.cutSet, faces, y, radius);
    }

    /** Another branch gives the value at this face's point. The face may still show further out, where it fails. */
    private LinearizedRegion hidden(LinearizedFace face, double[] direction) {
        double[] u = Vectors.times(outermost + DEPTH, direction);
        LinearizedFace deeper = linearized(face, u);
        return located(List.of(
                Vectors.dot(deeper.normal, face.normal) >= MIN_SAME_BRANCH_COSINE
                        ? deeper
                        : face.at(u, study.limitState(face.limitState, design).value(u), face.normal, face.slope())));
    }

    private LinearizedRegion searched(LinearizedFace face, double[] direction) {
        InverseFormSearch.Endpoint end = new InverseFormSearch(
                        study.limitState(face.limitState, design),
                        face.subspace,
                        radius,
                        ANGLE_TOLERANCE,
                        MAX_ITERATIONS)
                .from(direction);
        LinearizedFace found = face.at(end.u(), end.level(), end.gradient());
        if (radius > 0 && found.fallsInward()) {
            return located(List.of(found.at(found.point, end.level(), Vectors.unit(found.point), found.slope())));
        }
        if (end.converged() || radius <= 0 || found.distance() > outermost) {
            return located(List.of(found));
        }
        double[] axis = Vectors.unit(found.point);
        double[] along = Vectors.plus(found.normal, -Vectors.dot(found.normal, axis), axis);
        if (Vectors.norm(along) < MIN_CORNER_SINE) {
            return located(List.of(found));
        }
        LinearizedFace beyond = linearized(found, Vectors.plus(found.point, STEP_PAST_CORNER, Vectors.unit(along)));
        boolean isCorner = !beyond.isFlat()
                && Vectors.dot(beyond.normal, found.normal) < MIN_SAME_FACE_COSINE
                && Vectors.dot(beyond.normal, along) < 0;
        return isCorner ? corner(List.of(found, beyond)) : located(List.of(found));
    }

    /** Linearizes each face at its own surface, beside the center of the corner, where the others have failed. */
    private LinearizedRegion corner(List<LinearizedFace> before) {
        double[] center = Vectors.times(radius, located(before).direction());
        List<LinearizedFace> faces = new ArrayList<>();
        List<LinearizedFace> jumps =
                before.stream().filter(LinearizedFace::isJump).toList();
        for (LinearizedFace face : before.subList(0, before.size() - jumps.size())) {
            double gap = face.distance() - Vectors.dot(face.normal, center);
            boolean known = faces.stream().anyMatch(other -> other.limitState.equals(face.limitState));
            if (known && gap < -MAX_FACE_GAP) {
                continue;
            }
            double move = Math.max(-MAX_FACE_GAP, Math.min(0, gap - DEPTH));
            double[] u = Vectors.plus(center, move, face.normal);
            for (LinearizedFace jump : jumps) {
                u = Vectors.plus(u, Math.max(0, jump.distance() + DEPTH - Vectors.dot(jump.normal, u)), jump.normal);
            }
            LinearizedFace found = linearized(face, u);
            if (Vectors.dot(found.normal, face.normal) < MIN_SAME_BRANCH_COSINE) {
                // On the safe side, a small branch of an outer min may give the value.
                LinearizedFace inside = linearized(face, Vectors.plus(u, 3 * DEPTH, face.normal));
                found = Vectors.dot(inside.normal, face.normal) > Vectors.dot(found.normal, face.normal)
                        ? inside
                        : found;
            }
            addIfNew(faces, found);
        }
        faces.addAll(jumps);
        LinearizedRegion moved = located(faces);
        if (region.cutSet.size() == 1
                && jumps.isEmpty()
                && faces.size() < MAX_HIDDEN_FACES
                && moved.beta() < outermost) {
            double[] inside = Vectors.times(moved.beta() + 2 * DEPTH, moved.direction());
            if (moved.gap(inside) < 0
                    && study.limitState(region.cutSet.get(0), design).value(inside) > 0) {
                addIfNew(faces, linearized(faces.get(0), inside));
            }
        }
        return located(List.copyOf(faces));
    }

    private static void addIfNew(List<LinearizedFace> faces, LinearizedFace face) {
        if (faces.stream()
                .noneMatch(other -> other.limitState.equals(face.limitState)
                        && Vectors.dot(other.normal, face.normal) >= MIN_SAME_FACE_COSINE)) {
            faces.add(face);
        }
    }
}
