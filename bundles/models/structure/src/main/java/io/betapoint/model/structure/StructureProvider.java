package io.betapoint.model.structure;

import io.betapoint.api.Service;
import io.betapoint.api.Spec;
import io.betapoint.api.model.Model;
import io.betapoint.api.model.ModelProvider;
import io.betapoint.api.model.ModelScope;
import io.betapoint.model.structure.adjoint.FrameAdjoint;
import io.betapoint.model.structure.adjoint.PlateAdjoint;
import io.betapoint.model.structure.description.FrameGoverningMembers;
import io.betapoint.model.structure.input.StructureDefinition;
import io.betapoint.model.structure.input.StructureReader;
import io.betapoint.model.structure.solution.FrameSolution;
import io.betapoint.model.structure.solution.PlateSolution;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;

/** Makes the finite-element model that {@code model: {provider: structure, ...}} describes. */
@Component(property = Service.NAME + "=structure")
public final class StructureProvider implements ModelProvider {

    @Override
    public String summary() {
        return "Linear trusses, plane frames and plates, with random fields and adjoint gradients";
    }

    @Override
    public boolean takesDesignVariablesAsInputs() {
        return true;
    }

    @Override
    public Model create(Spec settings, ModelScope scope) {
        StructureReader reader = new StructureReader(settings, scope);
        if (reader.isPlate()) {
            StructureDefinition<PlateSolution> plate = reader.readPlate();
            return new StructureModel<>(
                    plate, PlateAdjoint::derivatives, Optional.empty(), reader.fields(), scope.variables(), settings);
        }
        StructureDefinition<FrameSolution> frame = reader.readFrame();
        return new StructureModel<>(
                frame,
                FrameAdjoint::derivatives,
                Optional.of(FrameGoverningMembers::of),
                reader.fields(),
                scope.variables(),
                settings);
    }
}
