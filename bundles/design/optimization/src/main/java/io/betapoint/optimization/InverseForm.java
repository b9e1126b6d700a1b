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
import java.util.stream.Stream;

/** Inverse FORM: for each limit state, the level z at which the first-order probability of g &lt; z is Phi(-beta). */
final class InverseForm {
    private InverseForm() {}

    static Levels of(Study study, List<String> names, double beta) {
        double[] design = study.start();
        Map<String, Levels.Level> levels = new LinkedHashMap<>();
        List<Warning> warnings = new ArrayList<>();
        try {
            // Take all gradients at the origin first, since the limit states share those model calls.
            List<double[]> directions = names.stream()
                    .map(name -> InverseFormSearch.firstDirection(
                            study.limitState(name, design).gradient(new double[study.dimension()])))
                    .toList();
            for (int k = 0; k < names.size(); k++) {
                String name = names.get(k);
                InverseFormSearch.Endpoint end = new InverseFormSearch(
                                study.limitState(name, design), SearchSubspace.FULL_SPACE, beta)
                        .from(directions.get(k));
                if (end.converged()) {
                    Map<String, Double> x = study.physical(design, end.u());
                    Map<String, Double> u =
                            Names.of(x.keySet().toArray(String[]::new)).map(end.u());
                    levels.put(name, new LevelRecord(end.level(), u, x));
                } else {
                    warnings.add(
                            new Warning("not-converged", name + ": the search did not converge; g may not be smooth"));
                }
            }
        } catch (StoppedException stop) {
            warnings.add(StopReasons.explain(stop, study));
        }
        return new LevelsRecord(
                warnings.isEmpty() ? Status.APPROXIMATE : Status.INCONCLUSIVE,
                beta,
                Collections.unmodifiableMap(levels),
                study.calls(),
                study.gradientCalls(),
                Stream.concat(warnings.stream(), study.warnings().stream()).toList(),
                study.services());
    }

    private record LevelsRecord(
            Status status,
            double beta,
            Map<String, Levels.Level> levels,
            long calls,
            long gradientCalls,
            List<Warning> warnings,
            List<ServiceInfo> services)
            implements Levels {}

    private record LevelRecord(double value, Map<String, Double> u, Map<String, Double> x) implements Levels.Level {}
}
