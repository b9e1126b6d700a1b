package io.betapoint.model.structure.input;

import io.betapoint.api.Spec;
import io.betapoint.api.Spelling;
import io.betapoint.api.model.ModelScope;
import io.betapoint.model.structure.element.AffineEquations;
import io.betapoint.model.structure.element.ElementArray;
import io.betapoint.model.structure.element.MzcPlateElement;
import io.betapoint.model.structure.parameter.ParameterDomain;
import io.betapoint.model.structure.parameter.SlotProduct;
import io.betapoint.model.structure.parameter.StructureParameters;
import io.betapoint.model.structure.response.NodalOutput;
import io.betapoint.model.structure.response.OutputDefinition;
import io.betapoint.model.structure.response.OutputSet;
import io.betapoint.model.structure.response.ResponseFunctional;
import io.betapoint.model.structure.response.StructureOutput;
import io.betapoint.model.structure.solution.PlateSolution;
import io.betapoint.model.structure.solution.PlateSystem;
import io.betapoint.numerics.Vectors;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads a structure that is a {@code plate}. */
final class PlateReader {
    private static final List<String> KEYS = List.of("size", "mesh", "thickness", "E", "poisson");
    private static final List<String> NODES = List.of("node", "nodes", "at");
    private static final List<String> ELEMENTS = List.of("element", "elements");
    private static final List<String> DOFS = List.of("uz", "slope_x", "slope_y");
    private static final List<String> MOMENTS = List.of("mx", "my", "mxy");
    private static final String STRESS = "stress";

    private final ParameterReader parameters;
    private final PlateGrid grid;
    private final MzcPlateElement element;
    private final int[] moduli;
    private final int[] thicknesses;
    private final List<ParameterDomain.Property> properties = new ArrayList<>();

    private PlateReader(Spec spec, ParameterReader parameters) {
        this.parameters = parameters;
        InputMapping plate = new InputMapping(spec, "the plate", KEYS);
        grid = new PlateGrid(plate, parameters);
        Spec given = plate.required("poisson", "0.3");
        double poisson = parameters.constant(given, "poisson");
        if (poisson <= -1 || poisson > 0.5) {
            throw given.error("poisson must be above -1 and at most 0.5, but is " + poisson);
        }
        element = new MzcPlateElement(grid.width / grid.columns, grid.height / grid.rows, poisson);
        moduli = property("E", plate.required("E", "2.1e11"));
        thicknesses = property("thickness", plate.required("thickness", "0.05"));
    }

    static StructureDefinition<PlateSolution> read(
            Spec settings, InputMapping mapping, ParameterReader reader, ModelScope scope) {
        mapping.forbid(List.of("nodes", "members"), "a plate makes its own mesh, and takes no bars or beams");
        PlateReader plate = new PlateReader(mapping.get("plate"), reader);
        PlateGrid grid = plate.grid;
        BitSet restrained = PlateSupportReader.read(mapping.required("supports", "{edges: simple}"), grid);
        List<ElementArray> loads = plate.loads(mapping.required("loads", "[{pressure: 1e4}]"));
        List<OutputRequest> requests =
                OutputRequest.read(mapping.required("outputs", "{sag: {max_abs: uz}}"), List.of("at"));
        StructureParameters parameters = reader.compile(
                IntStream.range(0, grid.nodeCount()).mapToObj(grid::node).toList());
        PlateSystem system = new PlateSystem(
                new AffineEquations(plate.stiffness(), loads, restrained, grid.mesh()),
                parameters,
                new ParameterDomain(parameters, plate.properties),
                settings);
        List<OutputDefinition<PlateSolution>> outputs = requests.stream()
                .map(request -> request.define(plate.output(request)))
                .toList();
        return new StructureDefinition<>(system, parameters, new OutputSet<>(outputs, system, parameters, scope));
    }

    private int[] property(String key, Spec formula) {
        int[] slots = new int[grid.elementCount()];
        for (int e = 0; e < slots.length; e++) {
            slots[e] = parameters.slot(formula, key, grid.element(e));
            properties.add(
                    new ParameterDomain.Property(slots[e], grid.element(e).label(), key, formula));
        }
        return slots;
    }

    /** Returns E t^3, the coefficient of an element's stiffness matrix. */
    private SlotProduct rigidity(int e) {
        return new SlotProduct(moduli[e], thicknesses[e], thicknesses[e], thicknesses[e]);
    }

    private List<ElementArray> stiffness() {
        double[] matrix = element.stiffness();
        return IntStream.range(0, moduli.length)
                .mapToObj(e -> new ElementArray(rigidity(e), grid.dofs(e), matrix))
                .toList();
    }

    private List<ElementArray> loads(Spec spec) {
        if (spec.list("loads").isEmpty()) {
            throw spec.error("there are no loads; add one, as in [{pressure: 1e4}]");
        }
        List<String> keys = Stream.of(List.of("pressure", "z"), ELEMENTS, NODES)
                .flatMap(List::stream)
                .toList();
        double[] pressure = element.pressure();
        List<ElementArray> arrays = new ArrayList<>();
        for (Spec load : spec.list("loads")) {
            InputMapping mapping = new InputMapping(load, "a load", keys);
            if (mapping.exactlyOne(List.of("pressure", "z")).equals("z")) {
                mapping.forbid(ELEMENTS, "z is a force on nodes, and elements take a pressure");
                String key = mapping.exactlyOne(NODES);
                for (int node : nodes(mapping.get(key), key.equals("at"))) {
                    arrays.add(ElementArray.at(
                            new SlotProduct(parameters.slot(mapping.get("z"), "z", grid.node(node))), 3 * node, 1));
                }
            } else {
                mapping.forbid(NODES, "a pressure acts on elements, and nodes take a force z");
                Spec selection = mapping.atMostOne(ELEMENTS).map(mapping::get).orElse(Spec.of(NameIndex.ALL));
                for (int e : grid.elements.select(selection)) {
                    int slot = parameters.slot(mapping.get("pressure"), "pressure", grid.element(e));
                    arrays.add(new ElementArray(new SlotProduct(slot), grid.dofs(e), pressure));
                }
            }
        }
        return arrays;
    }

    private List<Integer> nodes(Spec selection, boolean byPosition) {
        return byPosition ? List.of(grid.nodeAt(selection, parameters)) : grid.nodes.select(selection);
    }

    private StructureOutput<PlateSolution> output(OutputRequest request) {
        String quantity = request.quantity().text("the quantity");
        List<String> known =
                Stream.of(DOFS, MOMENTS, List.of(STRESS)).flatMap(List::stream).toList();
        if (!known.contains(quantity)) {
            throw request.quantity()
                    .error("a plate has no quantity " + request.quantity() + "; " + Spelling.suggest(quantity, known));
        }
        Spec selection = request.selection(NODES);
        List<Integer> nodes = nodes(selection, request.mapping().has("at"));
        request.requireOnePlace(nodes, selection, "node");
        return new NodalOutput<>(
                request.aggregation(),
                nodes.stream().map(node -> functional(quantity, node)).toList(),
                request.map());
    }

    /** Returns a response at a node. Moments and stresses jump between elements, so they are averaged over them. */
    private ResponseFunctional functional(String quantity, int node) {
        String name = grid.node(node).name();
        if (DOFS.contains(quantity)) {
            return ResponseFunctional.dof(node, name, DOFS.indexOf(quantity));
        }
        boolean stress = quantity.equals(STRESS);
        List<Integer> around = grid.around(node);
        List<List<ElementArray>> components = IntStream.range(0, stress ? 3 : 1)
                .mapToObj(k -> around.stream()
                        .map(e -> {
                            double[][] moments =
                                    element.momentsAt(grid.corners(e).indexOf(node));
                            return new ElementArray(
                                    stress ? new SlotProduct(moduli[e], thicknesses[e]) : rigidity(e),
                                    grid.dofs(e),
                                    Vectors.times(
                                            1.0 / around.size(),
                                            stress ? vonMises(moments, k) : moments[MOMENTS.indexOf(quantity)]));
                        })
                        .toList())
                .toList();
        return new ResponseFunctional(node, name, stress, components);
    }

    /**
     * Returns one of three components whose Euclidean norm is the von Mises stress. On a face the stresses are 6 m /
     * t^2, and the square of the von Mises stress is (sx + sy)^2 / 4 + 3 (sx - sy)^2 / 4 + 3 sxy^2.
     */
    private static double[] vonMises(double[][] moments, int component) {
        return switch (component) {
            case 0 -> Vectors.times(3, Vectors.plus(moments[0], 1, moments[1]));
            case 1 -> Vectors.times(3 * Math.sqrt(3), Vectors.plus(moments[0], -1, moments[1]));
            default -> Vectors.times(6 * Math.sqrt(3), moments[2]);
        };
    }
}
