package io.betapoint.model.structure.input;

import io.betapoint.model.structure.parameter.StructureParameters;
import io.betapoint.model.structure.response.OutputSet;
import io.betapoint.model.structure.solution.FiniteElementSystem;
import io.betapoint.model.structure.solution.StaticSolution;

/** The result of reading a structure: its equations, their parameters and its outputs. */
public record StructureDefinition<S extends StaticSolution>(
        FiniteElementSystem<S> system, StructureParameters parameters, OutputSet<S> outputs) {}
