package io.betapoint.model.structure;

import java.util.List;

/** A quantity at one place, or its extreme over several. */
final class Output {
    private final Quantity quantity;
    private final Take take;
    private final int[] targets;
    private final double station;

    /** A {@code station} of NaN means anywhere along the members. */
    Output(Quantity quantity, Take take, List<Integer> targets, double station) {
        this.quantity = quantity;
        this.take = take;
        this.targets = targets.stream().mapToInt(target -> target).toArray();
        this.station = station;
    }

    /** The output's value. The place that governs it is left in {@code spot}. */
    double measure(Solution solution, Spot spot) {
        spot.score = Double.NEGATIVE_INFINITY;
        spot.value = Double.NaN;
        for (int target : targets) {
            if (quantity == Quantity.STRESS && solution.member(target).beam()) {
                search(solution, target, 1, spot);
                search(solution, target, -1, spot);
            } else {
                search(solution, target, 0, spot);
            }
        }
        return take == Take.MAX_ABS ? Math.abs(spot.value) : spot.value;
    }

    /** Adds this output to an adjoint. An extreme has the derivative of the place that governs it, held still. */
    void seed(Solution solution, double weight, Adjoint adjoint) {
        Spot spot = new Spot();
        measure(solution, spot);
        adjoint.seed(quantity, spot, take == Take.MAX_ABS && spot.value < 0 ? -weight : weight);
    }

    private void search(Solution solution, int target, int face, Spot spot) {
        if (!Double.isNaN(station)) {
            visit(solution, target, station, face, spot);
            return;
        }
        double start = visit(solution, target, 0, face, spot);
        if (quantity.atNodes() || !solution.member(target).beam()) {
            return;
        }
        double end = visit(solution, target, 1, face, spot);
        if (quantity == Quantity.MOMENT || quantity == Quantity.STRESS) {
            // Under a uniform load these are parabolas, so three values give the vertex.
            double middle = quantity(solution, target, 0.5, face);
            double vertex = (3 * start - 4 * middle + end) / (4 * (start - 2 * middle + end));
            if (vertex > 0 && vertex < 1) {
                visit(solution, target, vertex, face, spot);
            }
        }
    }

    private double visit(Solution solution, int target, double at, int face, Spot spot) {
        double value = quantity(solution, target, at, face);
        double score = switch (take) {
            case VALUE, MAX -> value;
            case MIN -> -value;
            case MAX_ABS -> Math.abs(value);
        };
        // A NaN wins and stays, so that no extreme hides one.
        if (score > spot.score || Double.isNaN(score)) {
            spot.target = target;
            spot.at = at;
            spot.face = face;
            spot.value = value;
            spot.score = score;
        }
        return value;
    }

    private double quantity(Solution solution, int target, double at, int face) {
        return switch (quantity) {
            case UX, UY, UZ, RZ -> solution.displacements()[3 * target + quantity.axis()];
            case DISPLACEMENT -> solution.distanceMoved(target);
            case AXIAL -> solution.axial(target, at);
            case SHEAR -> solution.shear(target, at);
            case MOMENT -> solution.moment(target, at);
            case STRESS -> solution.stress(target, at, face);
        };
    }

    /** How the values at the selected places become one. */
    enum Take {
        VALUE,
        MAX,
        MIN,
        MAX_ABS
    }
}
