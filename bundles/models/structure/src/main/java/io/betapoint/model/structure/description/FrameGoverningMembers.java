package io.betapoint.model.structure.description;

import io.betapoint.api.GoverningMembers;
import io.betapoint.model.structure.element.MemberGeometry;
import io.betapoint.model.structure.response.MemberOutput;
import io.betapoint.model.structure.response.OutputPartials;
import io.betapoint.model.structure.response.StructureOutput;
import io.betapoint.model.structure.solution.FrameSolution;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the members of a solved truss or frame that govern an output. */
public final class FrameGoverningMembers {
    /** Enough to show the members that come close to the governing one, in a short table. */
    private static final int MAX_MEMBERS = 6;

    private FrameGoverningMembers() {}

    public static GoverningMembers of(String name, StructureOutput<FrameSolution> output, FrameSolution solution) {
        double value = output.measure(solution);
        Map<String, Double> leading = new LinkedHashMap<>();
        (output instanceof MemberOutput forces ? forces.byMember(solution) : parts(output, value, solution))
                .limit(MAX_MEMBERS)
                .forEachOrdered(
                        member -> leading.put(solution.member(member.getKey()).name(), member.getValue()));
        return new GoverningMembers(name, value, output instanceof MemberOutput, leading);
    }

    /**
     * Divides a displacement among the members by the unit-load method, with the largest part first. A member's part is
     * the work of its end forces on its deformation under the unit load.
     */
    private static Stream<Map.Entry<Integer, Double>> parts(
            StructureOutput<FrameSolution> output, double value, FrameSolution solution) {
        OutputPartials unitLoad = new OutputPartials(solution);
        output.addPartials(solution, 1, unitLoad);
        double[] virtual = new double[solution.displacements().length];
        solution.solveAdjoint(unitLoad.byDisplacement(), virtual);
        return IntStream.range(0, solution.frame().members().size())
                .mapToObj(m -> Map.entry(m, work(solution, m, virtual)))
                .sorted(Comparator.comparingDouble(part -> -Math.signum(value) * part.getValue()));
    }

    private static double work(FrameSolution solution, int m, double[] virtual) {
        MemberGeometry geometry = solution.geometry();
        double axial = solution.tension(m) * geometry.elongation(m, virtual);
        return solution.member(m).beam()
                ? axial
                        + solution.startMoment(m) * geometry.startRotation(m, virtual)
                        + solution.endMoment(m) * geometry.endRotation(m, virtual)
                : axial;
    }
}
