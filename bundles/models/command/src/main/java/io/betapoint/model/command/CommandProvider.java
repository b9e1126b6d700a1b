package io.betapoint.model.command;

import io.betapoint.api.Service;
import io.betapoint.api.Spec;
import io.betapoint.api.model.Model;
import io.betapoint.api.model.ModelProvider;
import io.betapoint.api.model.ModelScope;
import io.betapoint.programs.ProgramModel;
import org.osgi.service.component.annotations.Component;

/** Runs any program that reads its inputs from files or arguments, and prints its outputs. */
@Component(property = Service.NAME + "=command")
public final class CommandProvider implements ModelProvider {
    @Override
    public String summary() {
        return "An external program, with input files from templates and outputs found by pattern or column";
    }

    @Override
    public Model create(Spec settings, ModelScope scope) {
        Spec outputs = ProgramModel.settings(settings, "outputs").get("outputs");
        if (outputs == null || outputs.mapping("outputs").isEmpty()) {
            throw settings.error(
                    "model has no outputs; add one, as in outputs: {tip: {file: beam.dat, pattern: 'tip = (\\S+)'}}");
        }
        return new ProgramModel(settings, scope, new PatternProtocol(outputs));
    }
}
