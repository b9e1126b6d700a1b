package io.betapoint.model.dakota;

import io.betapoint.api.Names;
import io.betapoint.api.Option;
import io.betapoint.api.Spec;
import io.betapoint.api.Spelling;
import io.betapoint.api.model.ModelScope;
import io.betapoint.programs.ProgramModel;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** The variables of a parameters file: the random variables and constants that a driver is given, with their labels. */
final class DakotaVariables {
    private final List<Parameter> parameters = new ArrayList<>();
    private final ModelScope scope;
    private final boolean underscores;

    DakotaVariables(Map<String, Spec> settings, ModelScope scope) {
        this.scope = scope;
        Spec arrayLabels = settings.getOrDefault("array_labels", Spec.of("brackets"));
        Option.choice("array_labels", List.of("brackets", "underscore"), "").check(arrayLabels);
        underscores = arrayLabels.text("array_labels").equals("underscore");
        Spec given = settings.get("variables");
        if (given == null) {
            scope.variables().symbols().forEach(symbol -> add(symbol.name(), Spec.of(symbol.name())));
        } else if (given.isMapping()) {
            given.mapping("variables").forEach(this::add);
        } else {
            given.list("variables").forEach(name -> add(spelt(name.text("a variable")), name));
        }
        if (underscores && parameters.stream().map(Parameter::label).distinct().count() < parameters.size()) {
            throw arrayLabels.error("two variables get the same label; give the labels in a mapping under variables");
        }
        settings.getOrDefault("integers", Spec.of(List.of())).list("integers").forEach(this::markInteger);
    }

    private String spelt(String label) {
        return underscores ? label.replaceFirst("\\[(\\d+)]$", "_$1") : label;
    }

    private void add(String label, Spec source) {
        if (!label.matches("\\S+")) {
            throw source.error(
                    Spelling.quote(label) + " must be one word, since drivers split each line at its spaces");
        }
        String name = source.text(label);
        // F_2 stands for F[2], as it does in the files that the dakota command reads.
        if (!add(label, name) && !add(label, name.replaceFirst("_(\\d+)$", "[$1]"))) {
            throw source.error(ProgramModel.unknown(name, scope));
        }
    }

    private boolean add(String label, String name) {
        Optional<Names.Symbol> array = scope.variables().symbol(name).filter(Names.Symbol::array);
        int variable = scope.variables().indexOf(name);
        Double constant = scope.constants().get(name);
        if (array.isPresent() || scope.constants().containsKey(name + "[1]")) {
            int k = 1;
            while (add(spelt(label + "[" + k + "]"), name + "[" + k + "]")) {
                k++;
            }
            return true;
        }
        if (variable < 0 && constant == null) {
            return false;
        }
        parameters.add(new Parameter(label, variable, constant == null ? 0 : constant, false));
        return true;
    }

    private void markInteger(Spec entry) {
        String label = entry.text("a label");
        List<String> labels = parameters.stream().map(Parameter::label).toList();
        int index = labels.indexOf(label);
        if (index < 0) {
            throw entry.error("no variable has the label " + entry + "; " + Spelling.suggest(label, labels));
        }
        Parameter parameter = parameters.get(index);
        if (parameter.isRandom() || parameter.constant() != Math.rint(parameter.constant())) {
            throw entry.error(entry + " is not a constant with a whole value; take it from integers");
        }
        parameters.set(index, new Parameter(label, -1, parameter.constant(), true));
    }

    List<Parameter> all() {
        return parameters;
    }

    /**
     * The places in {@link #all} of the derivative variables. Those are the random ones, as in Dakota's studies of
     * uncertainty, where a constant is a state variable and is not active.
     */
    List<Integer> derivativePlaces() {
        return IntStream.range(0, parameters.size())
                .filter(k -> parameters.get(k).isRandom())
                .boxed()
                .toList();
    }

    /** The indices in the problem of the derivative variables. */
    List<Integer> random() {
        return parameters.stream()
                .filter(Parameter::isRandom)
                .map(Parameter::variable)
                .toList();
    }

    /**
     * Turns a driver's gradient into one by the problem's variables. It is by the derivative variables, or by all
     * entries if the driver does not read that list.
     */
    double[] byVariable(double[] gradient) {
        double[] all = new double[scope.variables().size()];
        int next = 0;
        for (Parameter parameter : parameters) {
            if (parameter.isRandom()) {
                all[parameter.variable()] += gradient[next++];
            } else if (gradient.length == parameters.size()) {
                next++;
            }
        }
        return all;
    }

    /** One entry of the file: the random variable with this index, or the constant if the index is negative. */
    record Parameter(String label, int variable, double constant, boolean integer) {
        boolean isRandom() {
            return variable >= 0;
        }

        /** A real has 17 significant digits, one more than Dakota writes, so that every double is read back exactly. */
        String text(double[] x) {
            return String.format(Locale.ROOT, integer ? "%.0f" : "%.16e", isRandom() ? x[variable] : constant);
        }
    }
}
