package io.betapoint.model.structure.adjoint;

import io.betapoint.model.structure.element.CrossSection;
import io.betapoint.model.structure.element.FrameDefinition;
import io.betapoint.model.structure.element.FrameLoads;
import io.betapoint.model.structure.element.Member;
import io.betapoint.model.structure.element.MemberGeometry;
import io.betapoint.model.structure.response.OutputPartials;
import io.betapoint.model.structure.response.ResponseQuantity;
import io.betapoint.model.structure.solution.FrameSolution;

/**
 * The adjoint method for a truss or a frame, which differentiates a weighted sum r of outputs by every parameter,
 * coordinates included.
 *
 * <p>With the adjoint displacements a from K a = dr/du, the derivative by a parameter p is the partial derivative of r
 * + a'f - a'K u at constant u and a. The last two terms are the virtual work of the loads and of the member forces on
 * a. Each array named {@code byX} accumulates the derivative of that sum by X.
 */
public final class FrameAdjoint {
    private final FrameDefinition frame;
    private final FrameSolution solution;
    private final MemberGeometry geometry;
    private final double[] values;
    private final double[] adjoint;
    private final double[] bySlot;
    private final double[] byDisplacement;
    private final double[] byTension;
    private final double[] byStartMoment;
    private final double[] byEndMoment;
    private final double[] byAlong;
    private final double[] byAcross;
    private final double[] byLength;

    private FrameAdjoint(FrameSolution solution, OutputPartials partials) {
        frame = solution.frame();
        this.solution = solution;
        geometry = solution.geometry();
        values = solution.values();
        adjoint = new double[frame.dofCount()];
        bySlot = partials.bySlot();
        byDisplacement = partials.byDisplacement();
        int members = frame.members().size();
        byTension = new double[members];
        byStartMoment = new double[members];
        byEndMoment = new double[members];
        byAlong = new double[members];
        byAcross = new double[members];
        byLength = new double[members];
        partials.byForces().forEach(this::addSectionForce);
    }

    /** Implements {@link AdjointSolver} for trusses and frames. */
    public static double[] derivatives(FrameSolution solution, OutputPartials partials) {
        return new FrameAdjoint(solution, partials).solve();
    }

    /** Adds a weighted force or stress to r, as derivatives by the member's end forces, loads, length and section. */
    private void addSectionForce(OutputPartials.ByForce force) {
        ResponseQuantity quantity = force.quantity();
        double weight = force.weight();
        switch (quantity) {
            case UX, UY, UZ, RZ, DISPLACEMENT -> throw new IllegalStateException(quantity + " is at nodes");
            case AXIAL -> addAxialForce(force.member(), force.at(), weight);
            case SHEAR -> addShearForce(force.member(), force.at(), weight);
            case MOMENT -> addMoment(force.member(), force.at(), weight);
            case STRESS -> addStress(force.member(), force.at(), force.face(), weight);
        }
    }

    private void addAxialForce(int m, double at, double weight) {
        byTension[m] += weight;
        byAlong[m] += weight * geometry.length(m) * (0.5 - at);
        byLength[m] += weight * solution.loadVector().along()[m] * (0.5 - at);
    }

    private void addShearForce(int m, double at, double weight) {
        double length = geometry.length(m);
        byStartMoment[m] += weight / length;
        byEndMoment[m] += weight / length;
        byAcross[m] += weight * length * (at - 0.5);
        byLength[m] += weight * solution.loadVector().across()[m] * (at - 0.5)
                - weight * (solution.startMoment(m) + solution.endMoment(m)) / (length * length);
    }

    private void addMoment(int m, double at, double weight) {
        double length = geometry.length(m);
        byStartMoment[m] -= weight * (1 - at);
        byEndMoment[m] += weight * at;
        byAcross[m] += weight * length * length * FrameSolution.clampedMoment(at);
        byLength[m] += weight * 2 * length * solution.loadVector().across()[m] * FrameSolution.clampedMoment(at);
    }

    private void addStress(int m, double at, int face, double weight) {
        CrossSection section = solution.member(m).section();
        double area = values[section.area()];
        addAxialForce(m, at, weight / area);
        bySlot[section.area()] -= weight * solution.axial(m, at) / (area * area);
        if (face != 0) {
            double modulus = values[section.sectionModulus()];
            addMoment(m, at, face * weight / modulus);
            bySlot[section.sectionModulus()] -= face * weight * solution.moment(m, at) / (modulus * modulus);
        }
    }

    /** Solves for the adjoint displacements, and returns the derivatives by slot. It may run only once. */
    private double[] solve() {
        for (int m = 0; m < byTension.length; m++) {
            addAdjointLoad(m);
        }
        solution.solveAdjoint(byDisplacement, adjoint);
        for (int m = 0; m < byTension.length; m++) {
            addAxialTerms(m);
            if (solution.member(m).beam()) {
                addBendingTerms(m);
                addUniformLoadWork(m);
            }
            for (int axis = 0; axis < frame.dimension(); axis++) {
                addBySpan(m, axis, byLength[m] * geometry.cosine(m, axis));
            }
        }
        for (FrameLoads.Nodal load : frame.loads().nodal()) {
            for (int axis = 0; axis < 3; axis++) {
                bySlot[load.components().get(axis)] += adjoint[3 * load.node() + axis];
            }
        }
        frame.loads().directed().forEach(this::addDirectedLoadWork);
        frame.loads().uniform().forEach(this::addUniformLoadComponents);
        return bySlot;
    }

    /** Adds a member's part of the adjoint load dr/du, by the chain rule through its end forces. */
    private void addAdjointLoad(int m) {
        Member member = solution.member(m);
        double byStartRotation = solution.bendingStiffness()[m] * (4 * byStartMoment[m] + 2 * byEndMoment[m]);
        double byEndRotation = solution.bendingStiffness()[m] * (2 * byStartMoment[m] + 4 * byEndMoment[m]);
        for (int axis = 0; axis < frame.dimension(); axis++) {
            double byRelative = solution.axialStiffness()[m] * byTension[m] * geometry.cosine(m, axis);
            if (member.beam()) {
                byRelative -= (byStartRotation + byEndRotation) * geometry.normal(m, axis) / geometry.length(m);
            }
            byDisplacement[3 * member.end() + axis] += byRelative;
            byDisplacement[3 * member.start() + axis] -= byRelative;
        }
        if (member.beam()) {
            byDisplacement[3 * member.start() + FrameDefinition.ROTATION] += byStartRotation;
            byDisplacement[3 * member.end() + FrameDefinition.ROTATION] += byEndRotation;
        }
    }

    /** Differentiates the axial force N = EA/L times the elongation, both in r and in the virtual work. */
    private void addAxialTerms(int m) {
        double tension = solution.tension(m);
        double weight = byTension[m] - geometry.elongation(m, adjoint);
        addRigidity(m, solution.member(m).section().area(), weight * tension);
        addElongation(m, solution.displacements(), weight * solution.axialStiffness()[m]);
        addElongation(m, adjoint, -tension);
    }

    /** Differentiates the end moments EI/L (4a + 2b) and EI/L (2a + 4b), for end rotations a and b from the chord. */
    private void addBendingTerms(int m) {
        double start = solution.startMoment(m);
        double end = solution.endMoment(m);
        double startWeight = byStartMoment[m] - geometry.startRotation(m, adjoint);
        double endWeight = byEndMoment[m] - geometry.endRotation(m, adjoint);
        addRigidity(m, solution.member(m).section().inertia(), startWeight * start + endWeight * end);
        addChordRotation(m, solution.displacements(), -6 * solution.bendingStiffness()[m] * (startWeight + endWeight));
        addChordRotation(m, adjoint, start + end);
    }

    /** Differentiates a term that is proportional to EA/L or EI/L, where {@code property} is the slot of A or I. */
    private void addRigidity(int m, int property, double term) {
        int modulus = solution.member(m).section().modulus();
        bySlot[modulus] += term / values[modulus];
        bySlot[property] += term / values[property];
        byLength[m] -= term / geometry.length(m);
    }

    /** Differentiates the elongation under the given displacements by the coordinates of the member's nodes. */
    private void addElongation(int m, double[] displacements, double weight) {
        double elongation = geometry.elongation(m, displacements);
        for (int axis = 0; axis < frame.dimension(); axis++) {
            double transverse = geometry.relative(m, displacements, axis) - elongation * geometry.cosine(m, axis);
            addBySpan(m, axis, weight * transverse / geometry.length(m));
        }
    }

    private void addChordRotation(int m, double[] displacements, double weight) {
        byLength[m] -= weight * geometry.chordRotation(m, displacements) / geometry.length(m);
        addByAngle(m, -weight * geometry.elongation(m, displacements) / geometry.length(m));
    }

    /** Differentiates the virtual work of a uniform load, p along the beam and q across it. */
    private void addUniformLoadWork(int m) {
        Member member = solution.member(m);
        double length = geometry.length(m);
        double p = solution.loadVector().along()[m];
        double q = solution.loadVector().across()[m];
        double meanAxial = 0;
        double meanTransverse = 0;
        for (int axis = 0; axis < 2; axis++) {
            double mean = (adjoint[3 * member.start() + axis] + adjoint[3 * member.end() + axis]) / 2;
            meanAxial += mean * geometry.cosine(m, axis);
            meanTransverse += mean * geometry.normal(m, axis);
        }
        double rotationDifference = adjoint[3 * member.start() + FrameDefinition.ROTATION]
                - adjoint[3 * member.end() + FrameDefinition.ROTATION];
        byAlong[m] += length * meanAxial;
        byAcross[m] += length * meanTransverse + length * length / 12 * rotationDifference;
        byLength[m] += p * meanAxial + q * meanTransverse + q * length / 6 * rotationDifference;
        addByAngle(m, length * (p * meanTransverse - q * meanAxial));
    }

    /** Passes the derivatives by a beam's local loads on to the load's components and the beam's angle. */
    private void addUniformLoadComponents(FrameLoads.Uniform load) {
        int m = load.member();
        for (int axis = 0; axis < 2; axis++) {
            int slot = load.components().get(axis);
            bySlot[slot] += byAlong[m] * geometry.cosine(m, axis) + byAcross[m] * geometry.normal(m, axis);
            addByAngle(
                    m, values[slot] * (byAlong[m] * geometry.normal(m, axis) - byAcross[m] * geometry.cosine(m, axis)));
        }
        bySlot[load.components().third()] += byAcross[m];
    }

    /** Differentiates the virtual work of a directed force by its size, its target and its node's position. */
    private void addDirectedLoadWork(FrameLoads.Directed load) {
        double distance = load.distance(frame, values);
        double alongForce = 0;
        for (int axis = 0; axis < frame.dimension(); axis++) {
            alongForce += adjoint[3 * load.node() + axis] * load.offset(frame, values, axis) / distance;
        }
        bySlot[load.force()] += alongForce;
        for (int axis = 0; axis < frame.dimension(); axis++) {
            double transverse =
                    adjoint[3 * load.node() + axis] - alongForce * load.offset(frame, values, axis) / distance;
            double byOffset = values[load.force()] * transverse / distance;
            bySlot[load.target().get(axis)] += byOffset;
            bySlot[frame.position(load.node()).get(axis)] -= byOffset;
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
        bySlot[frame.position(solution.member(m).end()).get(axis)] += derivative;
        bySlot[frame.position(solution.member(m).start()).get(axis)] -= derivative;
    }
}
