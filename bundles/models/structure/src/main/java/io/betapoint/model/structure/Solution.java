package io.betapoint.model.structure;

/** A truss or a frame solved at one sample. */
final class Solution implements State {
    /** The parameters of the sample, which the caller fills. */
    final double[] values;

    final Geometry geometry;
    final Loading loading;
    final Stiffness stiffness;

    /** EA/L of each member. */
    final double[] axialStiffness;

    /** EI/L of each beam. */
    final double[] bendingStiffness;

    private final Structure structure;
    private final Sparsity sparsity;
    private final Domain domain;
    private final Member[] members;
    private final double[] displacements;
    private final boolean geometryVaries;
    private final boolean stiffnessVaries;
    private boolean factored;
    private boolean measured;

    Solution(Structure structure, Sparsity sparsity, Parameters parameters, Domain domain) {
        this.structure = structure;
        this.sparsity = sparsity;
        this.domain = domain;
        members = structure.members().toArray(Member[]::new);
        values = parameters.constants();
        geometry = new Geometry(structure);
        loading = new Loading(structure);
        stiffness = new Stiffness(structure, sparsity);
        axialStiffness = new double[members.length];
        bendingStiffness = new double[members.length];
        displacements = new double[structure.freedoms()];
        geometryVaries = structure.geometryVaries(parameters);
        stiffnessVaries = structure.stiffnessVaries(parameters);
    }

    @Override
    public double[] values() {
        return values;
    }

    @Override
    public Outcome solve() {
        if (!domain.holds(values) || ((geometryVaries || !measured) && geometry.update(values) >= 0)) {
            return Outcome.UNSOUND;
        }
        // A missing support shows at any coordinates, so the thorough search is needed at the first sample only.
        if (geometryVaries
                && !measured
                && Mechanism.find(structure, sparsity, geometry).isPresent()) {
            return Outcome.SINGULAR;
        }
        measured = true;
        if (stiffnessVaries || !factored) {
            if (!assemble()) {
                return Outcome.UNSOUND;
            }
            factored = stiffness.factor(Stiffness.SOFTEST);
            if (!factored) {
                return Outcome.SINGULAR;
            }
        }
        loading.update(values, geometry);
        double work = stiffness.solve(loading.forces, displacements);
        double square = stiffness.scaledSquare(displacements);
        if (!Double.isFinite(square)) {
            return Outcome.UNSOUND;
        }
        return work >= Stiffness.SOFTEST * square ? Outcome.SOLVED : Outcome.SINGULAR;
    }

    @Override
    public void adopt() {
        if (!measured) {
            geometry.update(values);
            measured = true;
        }
        measureStiffness();
        loading.update(values, geometry);
    }

    @Override
    public double[] derivatives(Partials partials) {
        return new Adjoint(structure, this, partials).derivatives();
    }

    @Override
    public String weakness() {
        return Mechanism.find(structure, sparsity, geometry)
                .map(Mechanism::describe)
                .orElseGet(() -> {
                    factored = false;
                    assemble();
                    return Mechanism.softest(structure, stiffness).describe()
                            + ", since the members that hold it are far softer than the others";
                });
    }

    /** Builds the matrix, unless a stiffness overflows. */
    private boolean assemble() {
        boolean finite = measureStiffness();
        stiffness.assemble(geometry, axialStiffness, bendingStiffness);
        return finite;
    }

    private boolean measureStiffness() {
        double total = 0;
        for (int m = 0; m < members.length; m++) {
            Section section = members[m].section();
            double perLength = values[section.modulus()] / geometry.length(m);
            axialStiffness[m] = perLength * values[section.area()];
            bendingStiffness[m] = members[m].beam() ? perLength * values[section.inertia()] : 0;
            total += axialStiffness[m] + bendingStiffness[m] + geometry.length(m);
        }
        return Double.isFinite(total);
    }

    Member member(int m) {
        return members[m];
    }

    @Override
    public double[] displacements() {
        return displacements;
    }

    /** The axial force that the elongation causes. */
    double tension(int m) {
        return axialStiffness[m] * geometry.elongation(m, displacements);
    }

    /** The anticlockwise moment on a beam's start that its end rotations cause. */
    double startCouple(int m) {
        return bendingStiffness[m]
                * (4 * geometry.startBend(m, displacements) + 2 * geometry.endBend(m, displacements));
    }

    double endCouple(int m) {
        return bendingStiffness[m]
                * (2 * geometry.startBend(m, displacements) + 4 * geometry.endBend(m, displacements));
    }

    double axial(int m, double at) {
        return tension(m) + loading.along[m] * geometry.length(m) * (0.5 - at);
    }

    double shear(int m, double at) {
        double length = geometry.length(m);
        return (startCouple(m) + endCouple(m)) / length + loading.across[m] * length * (at - 0.5);
    }

    double moment(int m, double at) {
        double length = geometry.length(m);
        return endCouple(m) * at - startCouple(m) * (1 - at) + loading.across[m] * length * length * clampedMoment(at);
    }

    double stress(int m, double at, int face) {
        Section section = members[m].section();
        double direct = axial(m, at) / values[section.area()];
        return face == 0 ? direct : direct + face * moment(m, at) / values[section.sectionModulus()];
    }

    /** The moment in a beam of unit length, clamped at both ends, under a unit load along its normal. */
    static double clampedMoment(double at) {
        return 1.0 / 12 - at * (1 - at) / 2;
    }
}
