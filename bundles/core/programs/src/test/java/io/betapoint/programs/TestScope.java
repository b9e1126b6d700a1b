package io.betapoint.programs;

import io.betapoint.api.Names;
import io.betapoint.api.Spec;
import io.betapoint.api.Warning;
import io.betapoint.api.model.Block;
import io.betapoint.api.model.Model;
import io.betapoint.api.model.ModelScope;
import java.nio.file.Path;
import java.util.Map;

/** The variables a and x[1..2], and the constant n = 4. */
record TestScope(Path directory) implements ModelScope {
    @Override
    public Names variables() {
        return Names.builder().scalar("a").array("x", 2).build();
    }

    @Override
    public Map<String, Double> constants() {
        return Map.of("n", 4.0);
    }

    @Override
    public Model compile(Names inputs, Map<String, Spec> formulas) {
        throw new UnsupportedOperationException();
    }

    @Override
    public int declare(String name, int size, Spec source) {
        throw new UnsupportedOperationException();
    }

    @Override
    public void toPhysical(Block u, Block x) {
        throw new UnsupportedOperationException();
    }

    @Override
    public void note(String note) {
        throw new UnsupportedOperationException();
    }

    @Override
    public void warn(Warning warning) {
        throw new UnsupportedOperationException();
    }
}
