package io.betapoint.model.structure.solution;

import io.betapoint.model.structure.element.CrossSection;
import io.betapoint.model.structure.element.FrameDefinition;
import io.betapoint.model.structure.element.FrameLoadVector;
import io.betapoint.model.structure.element.FrameStiffness;
import io.betapoint.model.structure.element.Member;
import io.betapoint.model.structure.element.MemberGeometry;
import io.betapoint.model.structure.parameter.ParameterDomain;
import io.betapoint.model.structure.parameter.StructureParameters;
import io.betapoint.model.structure.sparse.SparsityPattern;

/**
 * The displacements and internal forces of a truss or a frame at one sample. A method that takes a member m and a
 * position {@code at} gives the value at that fraction of the member's length.
 */
public final class FrameSolution implements StaticSolution {
    private final double[] values;
    private final MemberGeometry geometry;
    private final FrameLoadVector loadVector;
    private final FrameStiffness stiffness;

    /** Holds EA/L of each member. */
    private final double[] axialStiffness;

    /** Holds EI/L of each beam, and zero for a bar. */
    private final double[] bendingStiffness;

    private final FrameDefinition frame;
    private final SparsityPattern sparsity;
    private final ParameterDomain domain;
    private final Member[] members;
    private final double[] displacements;
    private final boolean geometryVaries;
    private final boolean stiffnessVaries;
    private boolean factored;
    private boolean geometryReady;

    FrameSolution(
            FrameDefinition frame, SparsityPattern sparsity, StructureParameters parameters, ParameterDomain domain) {
        this.frame = frame;
        this.sparsity = sparsity;
        this.domain = domain;
        members = frame.members().toArray(Member[]::new);
        values = parameters.constants();
        geometry = new MemberGeometry(frame);
        loadVector = new FrameLoadVector(frame);
        stiffness = new FrameStiffness(frame, sparsity);
        axialStiffness = new double[members.length];
        bendingStiffness = new double[members.length];
        displacements = new double[frame.dofCount()];
        geometryVaries = frame.geometryVaries(parameters);
        stiffnessVaries = frame.stiffnessVaries(parameters);
    }

    public MemberGeometry geometry() {
        return geometry;
    }

    public FrameLoadVector loadVector() {
        return loadVector;
    }

    public double[] axialStiffness() {
        return axialStiffness;
    }

    public double[] bendingStiffness() {
        return bendingStiffness;
    }

    @Override
    public double[] values() {
        return values;
    }

    @Override
    public Outcome solve() {
        if (!domain.contains(values) || ((geometryVaries || !geometryReady) && geometry.update(values) >= 0)) {
            return Outcome.INVALID;
        }
        // A missing support shows at any coordinates, so search for a mechanism at the first sample only.
        if (geometryVaries
                && !geometryReady
                && Mechanism.find(frame, sparsity, geometry).isPresent()) {
            return Outcome.SINGULAR;
        }
        geometryReady = true;
        if (stiffnessVaries || !factored) {
            if (!assemble()) {
                return Outcome.INVALID;
            }
            factored = stiffness.factor(FrameStiffness.MIN_RELATIVE_STIFFNESS);
            if (!factored) {
                return Outcome.SINGULAR;
            }
        }
        loadVector.update(values, geometry);
        double work = stiffness.solve(loadVector.forces(), displacements);
        double square = stiffness.scaledSquare(displacements);
        if (!Double.isFinite(square)) {
            return Outcome.INVALID;
        }
        // The Rayleigh quotient of the solution reveals a mechanism whose pivot was hidden by rounding.
        return work >= FrameStiffness.MIN_RELATIVE_STIFFNESS * square ? Outcome.SOLVED : Outcome.SINGULAR;
    }

    @Override
    public void prepareForceRecovery() {
        if (!geometryReady) {
            geometry.update(values);
            geometryReady = true;
        }
        updateMemberStiffness();
        loadVector.update(values, geometry);
    }

    /** Solves K a = dr/du with the factorization of the last solve. */
    public void solveAdjoint(double[] byDisplacement, double[] adjoint) {
        stiffness.solve(byDisplacement, adjoint);
    }

    public FrameDefinition frame() {
        return frame;
    }

    @Override
    public String describeSingularity() {
        return Mechanism.find(frame, sparsity, geometry)
                .map(Mechanism::describe)
                .orElseGet(() -> {
                    factored = false;
                    assemble();
                    return Mechanism.softest(frame, stiffness).describe()
                            + ", since the members that hold it are far softer than the others";
                });
    }

    /** Assembles the stiffness matrix, and returns false if a member's stiffness overflows. */
    private boolean assemble() {
        boolean finite = updateMemberStiffness();
        stiffness.assemble(geometry, axialStiffness, bendingStiffness);
        return finite;
    }

    private boolean updateMemberStiffness() {
        double total = 0;
        for (int m = 0; m < members.length; m++) {
            CrossSection section = members[m].section();
            double perLength = values[section.modulus()] / geometry.length(m);
            axialStiffness[m] = perLength * values[section.area()];
            bendingStiffness[m] = members[m].beam() ? perLength * values[section.inertia()] : 0;
            total += axialStiffness[m] + bendingStiffness[m] + geometry.length(m);
        }
        return Double.isFinite(total);
    }

    public Member member(int m) {
        return members[m];
    }

    @Override
    public double[] displacements() {
        return displacements;
    }

    /** Returns the axial force that the elongation causes, which is that at the member's middle. */
    public double tension(int m) {
        return axialStiffness[m] * geometry.elongation(m, displacements);
    }

    /** Returns the anticlockwise moment on a beam's start that its end rotations cause. */
    public double startMoment(int m) {
        return bendingStiffness[m]
                * (4 * geometry.startRotation(m, displacements) + 2 * geometry.endRotation(m, displacements));
    }

    public double endMoment(int m) {
        return bendingStiffness[m]
                * (2 * geometry.startRotation(m, displacements) + 4 * geometry.endRotation(m, displacements));
    }

    public double axial(int m, double at) {
        return tension(m) + loadVector.along()[m] * geometry.length(m) * (0.5 - at);
    }

    public double shear(int m, double at) {
        double length = geometry.length(m);
        return (startMoment(m) + endMoment(m)) / length + loadVector.across()[m] * length * (at - 0.5);
    }

    public double moment(int m, double at) {
        double length = geometry.length(m);
        return endMoment(m) * at
                - startMoment(m) * (1 - at)
                + loadVector.across()[m] * length * length * clampedMoment(at);
    }

    /** Returns N/A + face M/W, where {@code face} is 1 or -1 for the two faces of a beam, and 0 for a bar. */
    public double stress(int m, double at, int face) {
        CrossSection section = members[m].section();
        double direct = axial(m, at) / values[section.area()];
        return face == 0 ? direct : direct + face * moment(m, at) / values[section.sectionModulus()];
    }

    /** Returns the moment in a beam of unit length, clamped at both ends, under a unit load along its normal. */
    public static double clampedMoment(double at) {
        return 1.0 / 12 - at * (1 - at) / 2;
    }
}
