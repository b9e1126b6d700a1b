package io.betapoint.model.structure.response;

import io.betapoint.api.Spec;
import io.betapoint.model.structure.solution.StaticSolution;

/**
 * A named output of a structure.
 *
 * @param spec where it is written in the input
 * @param map whether the user asked for pf at each of its nodes
 * @param relative whether it is to be divided by its mean
 * @param output the output before any such division
 */
public record OutputDefinition<S extends StaticSolution>(
        String name, Spec spec, boolean map, boolean relative, StructureOutput<S> output) {}
