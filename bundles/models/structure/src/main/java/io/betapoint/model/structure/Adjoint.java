package io.betapoint.model.structure;

/**
 * The derivatives of a weighted sum r of outputs by all parameters, for one more substitution.
 *
 * <p>With K a = dr/du, they are the partial derivatives of r + a.f - a.K u at constant u and a. The last two terms are
 * the virtual work of the loads and of the member forces on the field a. Each array named {@code byX} gathers the
 * derivative of that sum by X.
 */
final class Adjoint {
    private final Structure structure;
    private final Solution solution;
    private final Geometry geometry;
    private final double[] values;
    private final double[] field;
    private final double[] bySlot;
    private final double[] byDisplacement;
    private final double[] byTension;
    private final double[] byStartCouple;
    private final double[] byEndCouple;
    private final double[] byAlong;
    private final double[] byAcross;
    private final double[] byLength;

    Adjoint(Structure structure, Solution solution, Partials partials) {
        this.structure = structure;
        this.solution = solution;
        geometry = solution.geometry;
        values = solution.values;
        field = new double[structure.freedoms()];
        bySlot = partials.bySlot;
        byDisplacement = partials.byDisplacement;
        int members = structure.members().size();
        byTension = new double[members];
        byStartCouple = new double[members];
        byEndCouple = new double[members];
        byAlong = new double[members];
        byAcross = new double[members];
        byLength = new double[members];
        partials.byForces.forEach(force -> seed(force.quantity(), force.spot(), force.weight()));
    }

    /** Adds a quantity to r. */
    private void seed(Quantity quantity, Spot spot, double weight) {
        switch (quantity) {
            case UX, UY, UZ, RZ, DISPLACEMENT -> throw new IllegalStateException(quantity + " is at nodes");
            case AXIAL -> seedAxial(spot.target, spot.at, weight);
            case SHEAR -> seedShear(spot.target, spot.at, weight);
            case MOMENT -> seedMoment(spot.target, spot.at, weight);
            case STRESS -> seedStress(spot.target, spot.at, spot.face, weight);
        }
    }

    private void seedAxial(int m, double at, double weight) {
        byTension[m] += weight;
        byAlong[m] += weight * geometry.length(m) * (0.5 - at);
        byLength[m] += weight * solution.loading.along[m] * (0.5 - at);
    }

    private void seedShear(int m, double at, double weight) {
        double length = geometry.length(m);
        byStartCouple[m] += weight / length;
        byEndCouple[m] += weight / length;
        byAcross[m] += weight * length * (at - 0.5);
        byLength[m] += weight * solution.loading.across[m] * (at - 0.5)
                - weight * (solution.startCouple(m) + solution.endCouple(m)) / (length * length);
    }

    private void seedMoment(int m, double at, double weight) {
        double length = geometry.length(m);
        byStartCouple[m] -= weight * (1 - at);
        byEndCouple[m] += weight * at;
        byAcross[m] += weight * length * length * Solution.clampedMoment(at);
        byLength[m] += weight * 2 * length * solution.loading.across[m] * Solution.clampedMoment(at);
    }

    private void seedStress(int m, double at, int face, double weight) {
        Section section = solution.member(m).section();
        double area = values[section.area()];
        seedAxial(m, at, weight / area);
        bySlot[section.area()] -= weight * solution.axial(m, at) / (area * area);
        if (face != 0) {
            double modulus = values[section.sectionModulus()];
            seedMoment(m, at, face * weight / modulus);
            bySlot[section.sectionModulus()] -= face * weight * solution.moment(m, at) / (modulus * modulus);
        }
    }

    /** The derivatives by slot of all that was seeded. Call it once. */
    double[] derivatives() {
        for (int m = 0; m < byTension.length; m++) {
            spread(m);
        }
        solution.stiffness.solve(byDisplacement, field);
        for (int m = 0; m < byTension.length; m++) {
            stretching(m);
            if (solution.member(m).beam()) {
                bending(m);
                uniformWork(m);
            }
            for (int axis = 0; axis < structure.dimension(); axis++) {
                addBySpan(m, axis, byLength[m] * geometry.cosine(m, axis));
            }
        }
        for (Loads.Nodal load : structure.loads().nodal()) {
            for (int axis = 0; axis < 3; axis++) {
                bySlot[load.components().get(axis)] += field[3 * load.node() + axis];
            }
        }
        structure.loads().aimed().forEach(this::aimedWork);
        structure.loads().uniform().forEach(this::uniformComponents);
        return bySlot;
    }

    /** Turns the derivatives by a member's forces into derivatives by its nodes' displacements. */
    private void spread(int m) {
        Member member = solution.member(m);
        double byStartBend = solution.bendingStiffness[m] * (4 * byStartCouple[m] + 2 * byEndCouple[m]);
        double byEndBend = solution.bendingStiffness[m] * (2 * byStartCouple[m] + 4 * byEndCouple[m]);
        for (int axis = 0; axis < structure.dimension(); axis++) {
            double byRelative = solution.axialStiffness[m] * byTension[m] * geometry.cosine(m, axis);
            if (member.beam()) {
                byRelative -= (byStartBend + byEndBend) * geometry.normal(m, axis) / geometry.length(m);
            }
            byDisplacement[3 * member.end() + axis] += byRelative;
            byDisplacement[3 * member.start() + axis] -= byRelative;
        }
        if (member.beam()) {
            byDisplacement[3 * member.start() + Structure.ROTATION] += byStartBend;
            byDisplacement[3 * member.end() + Structure.ROTATION] += byEndBend;
        }
    }

    private void stretching(int m) {
        double tension = solution.tension(m);
        double weight = byTension[m] - geometry.elongation(m, field);
        addRigidity(m, solution.member(m).section().area(), weight * tension);
        addElongation(m, solution.displacements(), weight * solution.axialStiffness[m]);
        addElongation(m, field, -tension);
    }

    private void bending(int m) {
        double start = solution.startCouple(m);
        double end = solution.endCouple(m);
        double startWeight = byStartCouple[m] - geometry.startBend(m, field);
        double endWeight = byEndCouple[m] - geometry.endBend(m, field);
        addRigidity(m, solution.member(m).section().inertia(), startWeight * start + endWeight * end);
        addChordRotation(m, solution.displacements(), -6 * solution.bendingStiffness[m] * (startWeight + endWeight));
        addChordRotation(m, field, start + end);
    }

    /** Differentiates a term that is proportional to E times a property over L. */
    private void addRigidity(int m, int property, double term) {
        int modulus = solution.member(m).section().modulus();
        bySlot[modulus] += term / values[modulus];
        bySlot[property] += term / values[property];
        byLength[m] -= term / geometry.length(m);
    }

    /** Differentiates the elongation in a field by the coordinates. */
    private void addElongation(int m, double[] moved, double weight) {
        double elongation = geometry.elongation(m, moved);
        for (int axis = 0; axis < structure.dimension(); axis++) {
            double sideways = geometry.relative(m, moved, axis) - elongation * geometry.cosine(m, axis);
            addBySpan(m, axis, weight * sideways / geometry.length(m));
        }
    }

    private void addChordRotation(int m, double[] moved, double weight) {
        byLength[m] -= weight * geometry.chordRotation(m, moved) / geometry.length(m);
        addByAngle(m, -weight * geometry.elongation(m, moved) / geometry.length(m));
    }

    private void uniformWork(int m) {
        Member member = solution.member(m);
        double length = geometry.length(m);
        double p = solution.loading.along[m];
        double q = solution.loading.across[m];
        double slide = 0;
        double lift = 0;
        for (int axis = 0; axis < 2; axis++) {
            double mean = (field[3 * member.start() + axis] + field[3 * member.end() + axis]) / 2;
            slide += mean * geometry.cosine(m, axis);
            lift += mean * geometry.normal(m, axis);
        }
        double arc = field[3 * member.start() + Structure.ROTATION] - field[3 * member.end() + Structure.ROTATION];
        byAlong[m] += length * slide;
        byAcross[m] += length * lift + length * length / 12 * arc;
        byLength[m] += p * slide + q * lift + q * length / 6 * arc;
        addByAngle(m, length * (p * lift - q * slide));
    }

    private void uniformComponents(Loads.Uniform load) {
        int m = load.member();
        for (int axis = 0; axis < 2; axis++) {
            int slot = load.components().get(axis);
            bySlot[slot] += byAlong[m] * geometry.cosine(m, axis) + byAcross[m] * geometry.normal(m, axis);
            addByAngle(
                    m, values[slot] * (byAlong[m] * geometry.normal(m, axis) - byAcross[m] * geometry.cosine(m, axis)));
        }
        bySlot[load.components().third()] += byAcross[m];
    }

    private void aimedWork(Loads.Aimed load) {
        double distance = load.distance(structure, values);
        double advance = 0;
        for (int axis = 0; axis < structure.dimension(); axis++) {
            advance += field[3 * load.node() + axis] * load.offset(structure, values, axis) / distance;
        }
        bySlot[load.force()] += advance;
        for (int axis = 0; axis < structure.dimension(); axis++) {
            double sideways = field[3 * load.node() + axis] - advance * load.offset(structure, values, axis) / distance;
            double byOffset = values[load.force()] * sideways / distance;
            bySlot[load.target().get(axis)] += byOffset;
            bySlot[structure.position(load.node()).get(axis)] -= byOffset;
        }
    }

    /** Adds a derivative by the angle of a beam to the x axis. */
    private void addByAngle(int m, double derivative) {
        for (int axis = 0; axis < 2; axis++) {
            addBySpan(m, axis, derivative * geometry.normal(m, axis) / geometry.length(m));
        }
    }

    /** Adds a derivative by a component of the vector from a member's start to its end. */
    private void addBySpan(int m, int axis, double derivative) {
        bySlot[structure.position(solution.member(m).end()).get(axis)] += derivative;
        bySlot[structure.position(solution.member(m).start()).get(axis)] -= derivative;
    }
}
