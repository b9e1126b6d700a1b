package io.betapoint.model.structure.response;

import io.betapoint.model.structure.solution.StaticSolution;

/** One output of a structure: a response at one place, or its extreme over several places. It is immutable. */
public interface StructureOutput<S extends StaticSolution> {
    double measure(S solution);

    /** Adds the output's weighted partial derivatives. Those of an extreme are taken at the place that governs it. */
    void addPartials(S solution, double weight, OutputPartials partials);

    /** Returns the values whose means a relative output is divided by: the output, or for a map each node's value. */
    default double[] referenceValues(S solution) {
        return new double[] {measure(solution)};
    }

    /** Names the place of a reference value for an error message, if there are several. */
    default String place(int reference) {
        return "";
    }

    /** Returns this output with each reference value multiplied by its factor, which must not be negative. */
    StructureOutput<S> times(double[] factors);
}
