package io.betapoint.optimization;

import io.betapoint.api.Names;
import io.betapoint.api.ServiceInfo;
import io.betapoint.api.Status;
import io.betapoint.api.Warning;
import io.betapoint.api.design.Levels;
import io.betapoint.api.design.Study;
import io.betapoint.api.method.StoppedException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The level of each limit state at a given beta. */
final class InverseForm {
    private InverseForm() {}

    static Levels of(Study study, List<String> names, double beta) {
        double[] design = study.start();
        Map<String, Levels.Level> levels = new LinkedHashMap<>();
        List<Warning> warnings = new ArrayList<>();
        try {
            // All gradients at the origin first, since they share their calls.
            List<double[]> directions = names.stream()
                    .map(name -> InverseSearch.firstDirection(
                            study.limitState(name, design).gradient(new double[study.dimension()])))
                    .toList();
            for (int k = 0; k < names.size(); k++) {
                String name = names.get(k);
                InverseSearch.End end =
                        new InverseSearch(study.limitState(name, design), Frame.WHOLE, beta).from(directions.get(k));
                if (end.converged()) {
                    Map<String, Double> x = study.physical(design, end.u());
                    Map<String, Double> u =
                            Names.of(x.keySet().toArray(String[]::new)).map(end.u());
                    levels.put(name, new Reached(end.level(), u, x));
                } else {
                    warnings.add(
                            new Warning("not-converged", name + ": the search did not converge; g may not be smooth"));
                }
            }
        } catch (StoppedException stop) {
            warnings.add(Stops.explain(stop, study));
        }
        return new Answer(
                warnings.isEmpty() ? Status.APPROXIMATE : Status.INCONCLUSIVE,
                beta,
                Collections.unmodifiableMap(levels),
                study.calls(),
                study.gradientCalls(),
                List.copyOf(warnings),
                study.services());
    }

    private record Answer(
            Status status,
            double beta,
            Map<String, Levels.Level> levels,
            long calls,
            long gradientCalls,
            List<Warning> warnings,
            List<ServiceInfo> services)
            implements Levels {}

    private record Reached(double value, Map<String, Double> u, Map<String, Double> x) implements Levels.Level {}
}
