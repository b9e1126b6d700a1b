package io.betapoint.model.structure;

import io.betapoint.api.Service;
import io.betapoint.api.Spec;
import io.betapoint.api.model.Model;
import io.betapoint.api.model.ModelProvider;
import io.betapoint.api.model.ModelScope;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import org.osgi.service.component.annotations.Component;

/** Makes the finite-element model that {@code model: {provider: structure, ...}} describes. */
@Component(property = Service.NAME + "=structure")
public final class StructureProvider implements ModelProvider {
    private static final List<String> KEYS = List.of("nodes", "supports", "members", "loads", "outputs");

    @Override
    public String summary() {
        return "Linear trusses and plane frames, with adjoint gradients";
    }

    @Override
    public Model create(Spec settings, ModelScope scope) {
        Fields fields = new Fields(settings, "the structure", KEYS);
        ParameterReader parameters = new ParameterReader(scope);
        Nodes nodes = new Nodes(fields.required("nodes", "{1: [0, 0], 2: [4, 0]}"), parameters);
        Members members = new Members(
                fields.required("members", "{chords: {bars: [[1, 2]], E: 2e8, A: 0.01}}"), nodes, parameters);
        BitSet held = Supports.read(fields.required("supports", "{1: pinned, 2: [y]}"), nodes);
        Loads loads = new LoadReader(nodes, members, parameters).read(fields.required("loads", "[{node: 2, y: -10}]"));
        Map<String, Output> outputs =
                new OutputReader(nodes, members, loads).read(fields.required("outputs", "{tip: {value: uy, node: 2}}"));
        Structure structure = new Structure(nodes.dimension(), nodes.list(), members.list(), held, loads);
        Sparsity sparsity = new Sparsity(structure, settings);
        return new StructureModel(structure, sparsity, parameters.compile(), outputs, scope.variables());
    }
}
