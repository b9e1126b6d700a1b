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

    /** The constants among the entries that change with the design. */
    private final List<String> designConstants = new ArrayList<>();

    /**
     * An entry.
     *
     * @param slot its position in a gradient, where the design constants follow the variables; negative if it is fixed
     * @param constant its value, unless it is a variable
     */
    private record Entry(int slot, double constant) {}

    InputVector(Spec setting, ModelScope scope) {
        variables = scope.variables();
        for (Spec name : entries(setting, "inputs")) {
            if (!add(name.text("an input"), scope)) {
                throw name.error(ProgramModel.unknown(name.text("an input"), scope));
            }
        }
        if (randomCount() == 0) {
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
        if (variable >= 0) {
            return entries.add(new Entry(variable, 0));
        }
        if (constant != null) {
            return entries.add(new Entry(scope.changesWithDesign(name) ? designSlot(name) : -1, constant));
        }
        int elements = 0;
        while (!name.endsWith("]") && add(name + "[" + (elements + 1) + "]", scope)) {
            elements++;
        }
        return elements > 0;
    }

    private int designSlot(String name) {
        if (!designConstants.contains(name)) {
            designConstants.add(name);
        }
        return variables.size() + designConstants.indexOf(name);
    }

    private boolean isRandom(Entry entry) {
        return entry.slot() >= 0 && entry.slot() < variables.size();
    }

    long randomCount() {
        return entries.stream().filter(this::isRandom).count();
    }

    List<String> designConstants() {
        return List.copyOf(designConstants);
    }

    int size() {
        return entries.size();
    }

    Names variables() {
        return variables;
    }

    /** Returns the positions of the entries by which derivatives are wanted. */
    IntStream varying() {
        return IntStream.range(0, entries.size()).filter(k -> entries.get(k).slot() >= 0);
    }

    double[] at(double[] x) {
        return entries.stream()
                .mapToDouble(entry -> isRandom(entry) ? x[entry.slot()] : entry.constant())
                .toArray();
    }

    /** Turns a gradient by the entries into one by the variables and design constants, which may be sent twice. */
    double[] byVariable(double[] gradient) {
        double[] sum = new double[variables.size() + designConstants.size()];
        varying().forEach(k -> sum[entries.get(k).slot()] += gradient[k]);
        return sum;
    }

    /** Describes all that {@link #byVariable} depends on. */
    String layout() {
        return variables.size() + " " + entries.stream().map(Entry::slot).toList();
    }
}
