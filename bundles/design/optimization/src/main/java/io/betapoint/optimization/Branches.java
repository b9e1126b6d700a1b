package io.betapoint.optimization;

import io.betapoint.api.design.Requirement;
import io.betapoint.api.design.Response;
import io.betapoint.api.design.Study;
import io.betapoint.numerics.Vectors;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * The other ways in which one limit state can fail, as when a deflection is limited in both directions. A search
 * follows one of them, and a design that suits that one alone would swing between them for ever. So each that has been
 * seen keeps a point at the target's distance, where g must stay safe too.
 */
final class Branches {
    /** Cosines: above the first, two directions are one branch; below the second, a search has left its branch. */
    private static final double SAME = 0.9;

    private static final double LEFT = 0.5;
    private static final int MOST = 6;

    private final Study study;
    private final Requirement owner;
    private final List<Branch> known = new ArrayList<>();

    Branches(Study study, Requirement owner) {
        this.study = study;
        this.owner = owner;
    }

    static boolean same(double[] direction, double[] other) {
        return Vectors.dot(direction, other) > SAME;
    }

    static boolean left(double[] direction, double[] later) {
        return Vectors.dot(direction, later) < LEFT;
    }

    /** Whether it is new. */
    boolean add(double[] direction, Frame frame, double slope) {
        if (known.size() == MOST || known.stream().anyMatch(branch -> same(branch.direction, direction))) {
            return false;
        }
        return known.add(new Branch(direction, frame, slope));
    }

    /** Moves those that are near their target to their worst points, and drops any that the main search now covers. */
    List<Response> constraints(double[] design, double[] main) {
        List<Branch> before = List.copyOf(known);
        known.clear();
        for (Branch branch : before) {
            Branch moved = branch;
            if (!same(branch.direction, main) && branch.margin().value(design) < Tracker.FAR) {
                InverseSearch.End end = new InverseSearch(
                                study.limitState(owner.name(), design), branch.frame, owner.target())
                        .from(branch.direction);
                moved = left(branch.direction, end.direction())
                        ? branch
                        : new Branch(end.direction(), branch.frame, end.slope());
            }
            if (!same(moved.direction, main)) {
                add(moved.direction, moved.frame, moved.slope);
            }
        }
        return known.stream().map(Branch::margin).toList();
    }

    /** The point of the branch with the least margin, if that is at most the one given. */
    Optional<double[]> within(double[] design, double margin) {
        return known.stream()
                .filter(branch -> branch.margin().value(design) <= margin)
                .min(Comparator.comparingDouble(branch -> branch.margin().value(design)))
                .map(Branch::point);
    }

    private final class Branch {
        final double[] direction;
        final Frame frame;
        final double slope;

        Branch(double[] direction, Frame frame, double slope) {
            this.direction = direction;
            this.frame = frame;
            this.slope = slope;
        }

        double[] point() {
            return Vectors.times(owner.target(), direction);
        }

        Response margin() {
            return owner.at(point()).measured(0, slope);
        }
    }
}
