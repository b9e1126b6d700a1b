package io.betapoint.model.structure;

import io.betapoint.api.Service;
import io.betapoint.api.Spec;
import io.betapoint.api.model.Model;
import io.betapoint.api.model.ModelProvider;
import io.betapoint.api.model.ModelScope;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.osgi.service.component.annotations.Component;

/** Makes the finite-element model that {@code model: {provider: structure, ...}} describes. */
@Component(property = Service.NAME + "=structure")
public final class StructureProvider implements ModelProvider {
    private static final List<String> KEYS =
            List.of("fields", "plate", "nodes", "supports", "members", "loads", "outputs");

    @Override
    public String summary() {
        return "Linear trusses, plane frames and plates, with random fields and adjoint gradients";
    }

    @Override
    public Model create(Spec settings, ModelScope scope) {
        Fields fields = new Fields(settings, "the structure", KEYS);
        ParameterReader parameters = new ParameterReader(scope);
        fields.optional("fields").ifPresent(parameters::readFields);
        if (fields.has("plate")) {
            return PlateReader.read(settings, fields, parameters, scope);
        }
        Nodes nodes = new Nodes(fields.required("nodes", "{1: [0, 0], 2: [4, 0]}"), parameters);
        Members members = new Members(
                fields.required("members", "{chords: {bars: [[1, 2]], E: 2e8, A: 0.01}}"), nodes, parameters);
        BitSet held = Supports.read(fields.required("supports", "{1: pinned, 2: [y]}"), nodes);
        Loads loads = new LoadReader(nodes, members, parameters).read(fields.required("loads", "[{node: 2, y: -10}]"));
        List<OutputRequest> requests =
                OutputRequest.read(fields.required("outputs", "{tip: {value: uy, node: 2}}"), OutputReader.KEYS);
        Parameters compiled = parameters.compile(
                IntStream.range(0, nodes.list().size()).mapToObj(nodes::site).toList());
        Frame frame = new Frame(
                new Structure(nodes.dimension(), nodes.list(), members.list(), held, loads), compiled, settings);
        Outputs<Solution> outputs =
                new Outputs<>(requests, new OutputReader(nodes, members, loads)::read, frame, compiled, scope);
        return new StructureModel<>(frame, compiled, outputs, scope.variables(), settings);
    }
}
