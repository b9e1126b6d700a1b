package io.betapoint.model.structure;

/** A force or a stress at one place of a member, or its extreme over several. */
final class MemberOutput implements Output<Solution> {
    private final Quantity quantity;
    private final Take take;
    private final int[] targets;
    private final double station;
    private final double scale;

    /** A {@code station} of NaN means anywhere along the members. */
    MemberOutput(Quantity quantity, Take take, int[] targets, double station, double scale) {
        this.quantity = quantity;
        this.take = take;
        this.targets = targets;
        this.station = station;
        this.scale = scale;
    }

    @Override
    public double measure(Solution solution) {
        return scale * take.of(governing(solution).value);
    }

    @Override
    public void seed(Solution solution, double weight, Partials partials) {
        Spot spot = governing(solution);
        partials.byForces.add(new Partials.ByForce(quantity, spot, weight * scale * take.slope(spot.value)));
    }

    @Override
    public Output<Solution> times(double[] factors) {
        return new MemberOutput(quantity, take, targets, station, scale * factors[0]);
    }

    private Spot governing(Solution solution) {
        Spot spot = new Spot();
        for (int target : targets) {
            if (quantity == Quantity.STRESS && solution.member(target).beam()) {
                search(solution, target, 1, spot);
                search(solution, target, -1, spot);
            } else {
                search(solution, target, 0, spot);
            }
        }
        return spot;
    }

    private void search(Solution solution, int target, int face, Spot spot) {
        if (!Double.isNaN(station)) {
            visit(solution, target, station, face, spot);
            return;
        }
        double start = visit(solution, target, 0, face, spot);
        if (!solution.member(target).beam()) {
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
        double score = take.score(value);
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
            case UX, UY, UZ, RZ, DISPLACEMENT -> throw new IllegalStateException(quantity + " is at nodes");
            case AXIAL -> solution.axial(target, at);
            case SHEAR -> solution.shear(target, at);
            case MOMENT -> solution.moment(target, at);
            case STRESS -> solution.stress(target, at, face);
        };
    }
}
