package io.betapoint.model.structure;

import io.betapoint.api.Spec;
import io.betapoint.api.Spelling;
import io.betapoint.api.model.Model;
import io.betapoint.api.model.ModelScope;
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
    private static final List<String> FREEDOMS = List.of("uz", "slope_x", "slope_y");
    private static final List<String> MOMENTS = List.of("mx", "my", "mxy");
    private static final String STRESS = "stress";

    private final ParameterReader parameters;
    private final Grid grid;
    private final Mzc element;
    private final int[] moduli;
    private final int[] thicknesses;
    private final List<Domain.Property> properties = new ArrayList<>();

    private PlateReader(Spec spec, ParameterReader parameters) {
        this.parameters = parameters;
        Fields plate = new Fields(spec, "the plate", KEYS);
        grid = new Grid(plate, parameters);
        Spec given = plate.required("poisson", "0.3");
        double poisson = parameters.constant(given, "poisson");
        if (poisson <= -1 || poisson > 0.5) {
            throw given.error("poisson must be above -1 and at most 0.5, but is " + poisson);
        }
        element = new Mzc(grid.width / grid.columns, grid.height / grid.rows, poisson);
        moduli = property("E", plate.required("E", "2.1e11"));
        thicknesses = property("thickness", plate.required("thickness", "0.05"));
    }

    static Model read(Spec settings, Fields fields, ParameterReader reader, ModelScope scope) {
        fields.forbid(List.of("nodes", "members"), "a plate makes its own mesh, and takes no bars or beams");
        PlateReader plate = new PlateReader(fields.get("plate"), reader);
        Grid grid = plate.grid;
        BitSet held = PlateSupports.read(fields.required("supports", "{edges: simple}"), grid);
        List<Piece> loads = plate.loads(fields.required("loads", "[{pressure: 1e4}]"));
        List<OutputRequest> requests =
                OutputRequest.read(fields.required("outputs", "{sag: {max_abs: uz}}"), List.of("at"));
        Parameters parameters = reader.compile(
                IntStream.range(0, grid.nodeCount()).mapToObj(grid::node).toList());
        Plate body = new Plate(
                new Equations(plate.stiffness(), loads, held, grid.mesh()),
                parameters,
                new Domain(parameters, plate.properties),
                settings);
        return new StructureModel<>(
                body,
                parameters,
                new Outputs<>(requests, plate::output, body, parameters, scope),
                scope.variables(),
                settings);
    }

    private int[] property(String key, Spec formula) {
        int[] slots = new int[grid.elementCount()];
        for (int e = 0; e < slots.length; e++) {
            slots[e] = parameters.slot(formula, key, grid.element(e));
            properties.add(new Domain.Property(slots[e], grid.element(e).label(), key, formula));
        }
        return slots;
    }

    private Product rigidity(int e) {
        return new Product(moduli[e], thicknesses[e], thicknesses[e], thicknesses[e]);
    }

    private List<Piece> stiffness() {
        double[] matrix = element.stiffness();
        return IntStream.range(0, moduli.length)
                .mapToObj(e -> new Piece(rigidity(e), grid.freedoms(e), matrix))
                .toList();
    }

    private List<Piece> loads(Spec spec) {
        if (spec.list("loads").isEmpty()) {
            throw spec.error("there are no loads; add one, as in [{pressure: 1e4}]");
        }
        List<String> keys = Stream.of(List.of("pressure", "z"), ELEMENTS, NODES)
                .flatMap(List::stream)
                .toList();
        double[] pressure = element.pressure();
        List<Piece> pieces = new ArrayList<>();
        for (Spec load : spec.list("loads")) {
            Fields fields = new Fields(load, "a load", keys);
            if (fields.exactlyOne(List.of("pressure", "z")).equals("z")) {
                fields.forbid(ELEMENTS, "z is a force on nodes, and elements take a pressure");
                String key = fields.exactlyOne(NODES);
                for (int node : nodes(fields.get(key), key.equals("at"))) {
                    pieces.add(
                            Piece.at(new Product(parameters.slot(fields.get("z"), "z", grid.node(node))), 3 * node, 1));
                }
            } else {
                fields.forbid(NODES, "a pressure acts on elements, and nodes take a force z");
                Spec selection = fields.atMostOne(ELEMENTS).map(fields::get).orElse(Spec.of(Catalogue.ALL));
                for (int e : grid.elements.select(selection)) {
                    int slot = parameters.slot(fields.get("pressure"), "pressure", grid.element(e));
                    pieces.add(new Piece(new Product(slot), grid.freedoms(e), pressure));
                }
            }
        }
        return pieces;
    }

    private List<Integer> nodes(Spec selection, boolean byPosition) {
        return byPosition ? List.of(grid.nodeAt(selection, parameters)) : grid.nodes.select(selection);
    }

    private Output<State> output(OutputRequest request) {
        String quantity = request.quantity().text("the quantity");
        List<String> known = Stream.of(FREEDOMS, MOMENTS, List.of(STRESS))
                .flatMap(List::stream)
                .toList();
        if (!known.contains(quantity)) {
            throw request.quantity()
                    .error("a plate has no quantity " + request.quantity() + "; " + Spelling.suggest(quantity, known));
        }
        Spec selection = request.selection(NODES);
        List<Integer> nodes = nodes(selection, request.fields().has("at"));
        request.requireFit(nodes, selection, "node");
        return new NodalOutput<>(
                request.take(),
                nodes.stream().map(node -> gauge(quantity, node)).toList(),
                request.map());
    }

    /** Moments and stress jump between elements, so a node has the mean of those around it. */
    private Gauge gauge(String quantity, int node) {
        String name = grid.node(node).name();
        if (FREEDOMS.contains(quantity)) {
            return Gauge.freedom(node, name, FREEDOMS.indexOf(quantity));
        }
        boolean stress = quantity.equals(STRESS);
        List<Integer> around = grid.around(node);
        List<List<Piece>> components = IntStream.range(0, stress ? 3 : 1)
                .mapToObj(k -> around.stream()
                        .map(e -> {
                            double[][] moments =
                                    element.momentsAt(grid.corners(e).indexOf(node));
                            return new Piece(
                                    stress ? new Product(moduli[e], thicknesses[e]) : rigidity(e),
                                    grid.freedoms(e),
                                    Vectors.times(
                                            1.0 / around.size(),
                                            stress ? vonMises(moments, k) : moments[MOMENTS.indexOf(quantity)]));
                        })
                        .toList())
                .toList();
        return new Gauge(node, name, stress, components);
    }

    /** On a face the stresses are 6 m / t^2, and von Mises's is the length of three combinations of them. */
    private static double[] vonMises(double[][] moments, int component) {
        return switch (component) {
            case 0 -> Vectors.times(3, Vectors.plus(moments[0], 1, moments[1]));
            case 1 -> Vectors.times(3 * Math.sqrt(3), Vectors.plus(moments[0], -1, moments[1]));
            default -> Vectors.times(6 * Math.sqrt(3), moments[2]);
        };
    }
}
