package io.betapoint.model.structure.input;

import io.betapoint.api.Spec;
import io.betapoint.api.model.ModelScope;
import io.betapoint.model.structure.element.FrameDefinition;
import io.betapoint.model.structure.element.FrameLoads;
import io.betapoint.model.structure.field.FieldSummary;
import io.betapoint.model.structure.parameter.StructureParameters;
import io.betapoint.model.structure.response.OutputDefinition;
import io.betapoint.model.structure.response.OutputSet;
import io.betapoint.model.structure.solution.FrameSolution;
import io.betapoint.model.structure.solution.FrameSystem;
import io.betapoint.model.structure.solution.PlateSolution;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** Reads the settings of a structure, which is either a plate or a frame. A truss is a frame that has only bars. */
public final class StructureReader {
    private static final List<String> KEYS =
            List.of("fields", "plate", "nodes", "supports", "members", "loads", "outputs");

    private final Spec settings;
    private final ModelScope scope;
    private final InputMapping mapping;
    private final ParameterReader parameters;

    public StructureReader(Spec settings, ModelScope scope) {
        this.settings = settings;
        this.scope = scope;
        mapping = new InputMapping(settings, "the structure", KEYS);
        parameters = new ParameterReader(scope);
        mapping.optional("fields").ifPresent(parameters::readFields);
    }

    public boolean isPlate() {
        return mapping.has("plate");
    }

    /** The random fields, once the structure has been read. */
    public List<FieldSummary> fields() {
        return parameters.fieldSummaries();
    }

    public StructureDefinition<PlateSolution> readPlate() {
        return PlateReader.read(settings, mapping, parameters, scope);
    }

    public StructureDefinition<FrameSolution> readFrame() {
        NodeReader nodes = new NodeReader(mapping.required("nodes", "{1: [0, 0], 2: [4, 0]}"), parameters);
        MemberReader members = new MemberReader(
                mapping.required("members", "{chords: {bars: [[1, 2]], E: 2e8, A: 0.01}}"), nodes, parameters);
        BitSet restrained = FrameSupportReader.read(mapping.required("supports", "{1: pinned, 2: [y]}"), nodes);
        FrameLoads loads =
                new FrameLoadReader(nodes, members, parameters).read(mapping.required("loads", "[{node: 2, y: -10}]"));
        List<OutputRequest> requests =
                OutputRequest.read(mapping.required("outputs", "{tip: {value: uy, node: 2}}"), FrameOutputReader.KEYS);
        StructureParameters compiled = parameters.compile(
                IntStream.range(0, nodes.list().size()).mapToObj(nodes::site).toList());
        FrameSystem system = new FrameSystem(
                new FrameDefinition(nodes.dimension(), nodes.list(), members.list(), restrained, loads),
                compiled,
                settings);
        FrameOutputReader reader = new FrameOutputReader(nodes, members, loads);
        List<OutputDefinition<FrameSolution>> outputs = requests.stream()
                .map(request -> request.define(reader.read(request)))
                .toList();
        return new StructureDefinition<>(system, compiled, new OutputSet<>(outputs, system, compiled, scope));
    }
}
