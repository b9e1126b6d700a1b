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
 * The further directions in which one limit state can fail, as when a deflection is limited on both sides. A search
 * follows only one branch, and a design fitted to that one would oscillate between them. So each branch that has been
 * seen keeps a point at the target beta, where g is constrained to be safe too.
 */
final class FailureBranches {
    /**
     * Directions within about 26 degrees are one branch. The angle is a judgement of a search's drift between cycles.
     */
    private static final double MIN_SAME_COSINE = 0.9;

    /** A search that has turned by more than 60 degrees is taken to have jumped to another branch. */
    private static final double MAX_DEPARTED_COSINE = 0.5;

    /** A bound on cost, since every branch adds a constraint, and a search in each cycle. */
    private static final int MAX_BRANCHES = 6;

    private final Study study;
    private final Requirement owner;
    private final List<Branch> known = new ArrayList<>();

    FailureBranches(Study study, Requirement owner) {
        this.study = study;
        this.owner = owner;
    }

    static boolean isSameBranch(double[] direction, double[] other) {
        return Vectors.dot(direction, other) > MIN_SAME_COSINE;
    }

    static boolean hasLeftBranch(double[] direction, double[] later) {
        return Vectors.dot(direction, later) < MAX_DEPARTED_COSINE;
    }

    /** Adds a branch unless it is known or the list is full, and says whether it was added. */
    boolean add(double[] direction, SearchSubspace subspace, double slope) {
        if (known.size() == MAX_BRANCHES
                || known.stream().anyMatch(branch -> isSameBranch(branch.direction, direction))) {
            return false;
        }
        return known.add(new Branch(direction, subspace, slope));
    }

    /**
     * Returns a margin for each branch. Those near their target are first searched again, and any that coincides with
     * the main search's direction is dropped.
     */
    List<Response> constraints(double[] design, double[] main) {
        List<Branch> before = List.copyOf(known);
        known.clear();
        for (Branch branch : before) {
            Branch moved = branch;
            if (!isSameBranch(branch.direction, main)
                    && branch.margin().value(design) < ProbabilisticConstraint.INACTIVE_MARGIN) {
                InverseFormSearch.Endpoint end = new InverseFormSearch(
                                study.limitState(owner.name(), design), branch.subspace, owner.target())
                        .from(branch.direction);
                moved = hasLeftBranch(branch.direction, end.direction())
                        ? branch
                        : new Branch(end.direction(), branch.subspace, end.slope());
            }
            if (!isSameBranch(moved.direction, main)) {
                add(moved.direction, moved.subspace, moved.slope);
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
        final SearchSubspace subspace;
        final double slope;

        Branch(double[] direction, SearchSubspace subspace, double slope) {
            this.direction = direction;
            this.subspace = subspace;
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
