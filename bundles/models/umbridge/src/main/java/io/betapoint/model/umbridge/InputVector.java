package io.betapoint.model.umbridge;

import io.betapoint.api.Names;
import io.betapoint.api.Spec;
import io.betapoint.api.model.ModelScope;
import io.betapoint.programs.ProgramModel;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The variables and constants that a server is sent, as one vector in the order of the setting {@code inputs}. */
final class InputVector {
    private final List<Entry> entries = new ArrayList<>();
    private final Names variables;

    /** The variable with this index, or the constant if the index is negative. */
    private record Entry(int variable, double constant) {}

    InputVector(Spec setting, ModelScope scope) {
        variables = scope.variables();
        for (Spec name : entries(setting, "inputs")) {
            if (!add(name.text("an input"), scope)) {
                throw name.error(ProgramModel.unknown(name.text("an input"), scope));
            }
        }
        if (varying().findAny().isEmpty()) {
            throw setting.error("no random variable reaches the model; name some under inputs");
        }
    }

    /** Returns the entries of a list, which may be grouped into inner lists as the server's vectors are. */
    static List<Spec> entries(Spec setting, String key) {
        List<Spec> entries = setting.list(key).stream()
                .flatMap(entry -> entry.isList() ? entry.list(key).stream() : Stream.of(entry))
                .toList();
        if (entries.isEmpty()) {
            throw setting.error(key + " is empty; name them in the server's order");
        }
        return entries;
    }

    private boolean add(String name, ModelScope scope) {
        int variable = variables.indexOf(name);
        Double constant = variable < 0 ? scope.constants().get(name) : null;
        if (variable >= 0 || constant != null) {
            return entries.add(new Entry(variable, constant == null ? 0 : constant));
        }
        int elements = 0;
        while (!name.endsWith("]") && add(name + "[" + (elements + 1) + "]", scope)) {
            elements++;
        }
        return elements > 0;
    }

    int size() {
        return entries.size();
    }

    Names variables() {
        return variables;
    }

    /** Returns the positions of the entries that are not constants. */
    IntStream varying() {
        return IntStream.range(0, entries.size()).filter(k -> entries.get(k).variable() >= 0);
    }

    double[] at(double[] x) {
        return entries.stream()
                .mapToDouble(entry -> entry.variable() < 0 ? entry.constant() : x[entry.variable()])
                .toArray();
    }

    /** Turns a gradient by the entries into one by the variables, each of which may be sent more than once. */
    double[] byVariable(double[] gradient) {
        double[] sum = new double[variables.size()];
        varying().forEach(k -> sum[entries.get(k).variable()] += gradient[k]);
        return sum;
    }

    /** Describes all that {@link #byVariable} depends on. */
    String layout() {
        return variables.size() + " " + entries.stream().map(Entry::variable).toList();
    }
}
