package io.betapoint.model.structure.element;

import io.betapoint.api.Shape;
import io.betapoint.numerics.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Draws a structure's members, supports and loads as shapes for a report. */
public final class StructureShapes {
    /** This many arrows read as a distributed load, and still leave a short beam visible. */
    private static final int ARROWS_PER_BEAM = 6;

    private StructureShapes() {}

    public static List<Shape> ofFrame(FrameDefinition frame, double[] values) {
        int dimension = frame.dimension();
        List<List<Double>> at = frame.nodes().stream()
                .map(node -> boxed(node.position().at(values, dimension)))
                .toList();
        List<Shape> shapes = new ArrayList<>();
        BitSet hasRotation = new BitSet();
        for (Member member : frame.members()) {
            shapes.add(new Shape(
                    member.beam() ? "beam" : "bar",
                    member.name(),
                    List.of(at.get(member.start()), at.get(member.end()))));
            if (member.beam()) {
                hasRotation.set(member.start());
                hasRotation.set(member.end());
            }
        }
        double[] forces = nodalLoads(frame, values);
        for (int node = 0; node < at.size(); node++) {
            List<Double> point = at.get(node);
            shapes.add(new Shape("node", frame.nodes().get(node).name(), List.of(point)));
            BitSet restrained = frame.restrained().get(3 * node, 3 * node + 3);
            if (restrained.nextClearBit(0) >= dimension) {
                shapes.add(new Shape(
                        hasRotation.get(node) && restrained.get(FrameDefinition.ROTATION) ? "fixed" : "pinned",
                        "",
                        List.of(point)));
            } else if (!restrained.isEmpty()) {
                String directions = restrained.stream()
                        .mapToObj(FrameDefinition.directions(dimension)::get)
                        .collect(Collectors.joining(", "));
                shapes.add(new Shape("sliding", directions, List.of(point)));
            }
            double[] force = Arrays.copyOfRange(forces, 3 * node, 3 * node + dimension);
            if (Vectors.norm(force) > 0) {
                shapes.add(new Shape("force", NumberLabel.of(Vectors.norm(force)), List.of(point, boxed(force))));
            }
            if (dimension == 2) {
                load("moment", point, new double[] {forces[3 * node + FrameDefinition.ROTATION]}, shapes);
            }
        }
        uniformLoads(frame, values, at, shapes);
        return shapes;
    }

    /** Draws a plate. Its elements are equal rectangles, so one line for each row and column shows the mesh. */
    public static List<Shape> ofPlate(AffineEquations plate, double[] values) {
        List<List<Double>> at = plate.mesh().points();
        double width = at.get(at.size() - 1).get(0);
        double height = at.get(at.size() - 1).get(1);
        List<Shape> shapes = new ArrayList<>();
        shapes.add(new Shape(
                "face", "", List.of(inPlane(0, 0), inPlane(width, 0), inPlane(width, height), inPlane(0, height))));
        for (int node = 0; node < at.size(); node++) {
            double x = at.get(node).get(0);
            double y = at.get(node).get(1);
            if ((x == 0) != (y == 0)) {
                shapes.add(
                        new Shape("grid", "", List.of(inPlane(x, y), x == 0 ? inPlane(width, y) : inPlane(x, height))));
            }
            BitSet restrained = plate.restrained().get(3 * node, 3 * node + 3);
            if (!restrained.isEmpty()) {
                // Two simply supported edges restrain both slopes at their corner, which must not look like a clamp.
                int beside = x == 0 ? node + 1 : node - 1;
                boolean corner = (x == 0 || x == width)
                        && (y == 0 || y == height)
                        && plate.restrained().get(3 * beside, 3 * beside + 3).cardinality() == 2;
                String kind =
                        restrained.cardinality() == 3 && !corner ? "fixed" : restrained.get(0) ? "pinned" : "sliding";
                shapes.add(new Shape(kind, "", List.of(inPlane(x, y))));
            }
        }
        for (ElementArray load : plate.loads()) {
            double[] middle = new double[3];
            for (int dof : load.dofs()) {
                middle[0] += at.get(dof / 3).get(0) / load.dofs().length;
                middle[1] += at.get(dof / 3).get(1) / load.dofs().length;
            }
            double sum = IntStream.range(0, load.dofs().length)
                    .filter(k -> load.dofs()[k] % 3 == 0)
                    .mapToDouble(k -> load.entries()[k])
                    .sum();
            load(
                    "force",
                    boxed(middle),
                    new double[] {0, 0, sum * load.coefficient().at(values)},
                    shapes);
        }
        return shapes;
    }

    private static double[] nodalLoads(FrameDefinition frame, double[] values) {
        FrameLoads loads = new FrameLoads(frame.loads().nodal(), frame.loads().directed(), List.of());
        FrameDefinition bare =
                new FrameDefinition(frame.dimension(), frame.nodes(), List.of(), frame.restrained(), loads);
        FrameLoadVector loadVector = new FrameLoadVector(bare);
        loadVector.update(values, new MemberGeometry(bare));
        return loadVector.forces();
    }

    /** Draws each uniform load as a row of equal forces. */
    private static void uniformLoads(
            FrameDefinition frame, double[] values, List<List<Double>> at, List<Shape> shapes) {

        for (FrameLoads.Uniform load : frame.loads().uniform()) {
            Member member = frame.members().get(load.member());
            List<Double> start = at.get(member.start());
            double dx = (at.get(member.end()).get(0) - start.get(0)) / ARROWS_PER_BEAM;
            double dy = (at.get(member.end()).get(1) - start.get(1)) / ARROWS_PER_BEAM;
            double[] q = load.components().at(values, 3);
            double[] force = {q[0] * Math.hypot(dx, dy) - q[2] * dy, q[1] * Math.hypot(dx, dy) + q[2] * dx};
            for (int k = 0; k < ARROWS_PER_BEAM; k++) {
                load("force", List.of(start.get(0) + (k + 0.5) * dx, start.get(1) + (k + 0.5) * dy), force, shapes);
            }
        }
    }

    private static void load(String kind, List<Double> point, double[] components, List<Shape> shapes) {
        if (Vectors.norm(components) > 0) {
            shapes.add(new Shape(kind, "", List.of(point, boxed(components))));
        }
    }

    private static List<Double> inPlane(double x, double y) {
        return List.of(x, y, 0.0);
    }

    private static List<Double> boxed(double[] values) {
        return Arrays.stream(values).boxed().toList();
    }
}
