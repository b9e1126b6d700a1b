package io.betapoint.model.dakota;

import io.betapoint.api.Names;
import io.betapoint.api.Spec;
import io.betapoint.api.Spelling;
import io.betapoint.api.model.ModelScope;
import io.betapoint.numerics.Digest;
import io.betapoint.programs.ProgramModel;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Writes Dakota's parameters file, in its standard or its APREPRO form. */
final class DakotaParametersWriter {
    /** The bits of Dakota's active set vector, which tells the driver what to compute for each response. */
    private static final int ASV_VALUE = 1;

    private static final int ASV_GRADIENT = 2;

    private final List<Parameter> parameters = new ArrayList<>();
    private final List<String> responses;
    private final List<String> components = new ArrayList<>();
    private final String driver;
    private final boolean aprepro;
    private final ModelScope scope;

    DakotaParametersWriter(Map<String, Spec> settings, ModelScope scope, List<String> responses, boolean aprepro) {
        this.scope = scope;
        this.responses = responses;
        this.aprepro = aprepro;
        Spec given = settings.get("variables");
        if (given == null) {
            IntStream.range(0, scope.variables().size())
                    .forEach(i -> parameters.add(new Parameter(scope.variables().get(i), i, 0)));
        } else if (given.isMapping()) {
            given.mapping("variables").forEach(this::add);
        } else {
            given.list("variables").forEach(name -> add(name.text("a variable"), name));
        }
        for (Spec component :
                settings.getOrDefault("analysis_components", Spec.of(List.of())).list("analysis_components")) {
            components.add(requireOneWord(component.text("an analysis component"), component));
        }
        driver = Optional.ofNullable(settings.get("run"))
                .filter(Spec::isList)
                .flatMap(run -> run.list("run").stream().findFirst())
                .map(program -> program.text("the program").replaceAll("\\s", "_"))
                .orElse("");
    }

    private void add(String label, Spec source) {
        String name = source.text(label);
        Optional<Names.Symbol> array = scope.variables().symbol(name).filter(Names.Symbol::array);
        int variable = scope.variables().indexOf(name);
        Double constant = scope.constants().get(name);
        requireOneWord(label, source);
        if (array.isPresent()) {
            IntStream.range(0, array.get().size())
                    .forEach(k -> parameters.add(new Parameter(
                            label + "[" + (k + 1) + "]", array.get().offset() + k, 0)));
        } else if (variable >= 0) {
            parameters.add(new Parameter(label, variable, 0));
        } else if (constant != null) {
            parameters.add(new Parameter(label, -1, constant));
        } else {
            throw source.error(ProgramModel.unknown(name, scope));
        }
    }

    private static String requireOneWord(String text, Spec where) {
        if (!text.matches("\\S+")) {
            throw where.error(Spelling.quote(text) + " must be one word, since drivers split each line at its spaces");
        }
        return text;
    }

    int size() {
        return parameters.size();
    }

    List<Integer> variables() {
        return parameters.stream()
                .map(Parameter::variable)
                .filter(variable -> variable >= 0)
                .toList();
    }

    /** Turns a gradient by the file's entries into one by the problem's variables. */
    double[] byVariable(double[] gradient) {
        double[] all = new double[scope.variables().size()];
        for (int k = 0; k < gradient.length; k++) {
            if (parameters.get(k).variable() >= 0) {
                all[parameters.get(k).variable()] += gradient[k];
            }
        }
        return all;
    }

    String digest() {
        return new Digest()
                .add(text(new double[scope.variables().size()], false, 0))
                .text();
    }

    String text(double[] x, boolean gradients, long evaluation) {
        StringBuilder text = new StringBuilder();
        line(text, parameters.size(), aprepro ? "DAKOTA_VARS" : "variables");
        for (Parameter parameter : parameters) {
            double value = parameter.variable() < 0 ? parameter.constant() : x[parameter.variable()];
            // Write 17 significant digits, one more than Dakota does, so that every double is read back exactly.
            line(text, String.format(Locale.ROOT, "%.16e", value), parameter.label());
        }
        line(text, responses.size(), aprepro ? "DAKOTA_FNS" : "functions");
        for (int k = 0; k < responses.size(); k++) {
            line(text, gradients ? ASV_VALUE | ASV_GRADIENT : ASV_VALUE, "ASV_" + (k + 1) + ":" + responses.get(k));
        }
        line(text, parameters.size(), aprepro ? "DAKOTA_DER_VARS" : "derivative_variables");
        for (int k = 0; k < parameters.size(); k++) {
            line(text, k + 1, "DVV_" + (k + 1) + ":" + parameters.get(k).label());
        }
        line(text, components.size(), aprepro ? "DAKOTA_AN_COMPS" : "analysis_components");
        for (int k = 0; k < components.size(); k++) {
            line(text, aprepro ? '"' + components.get(k) + '"' : components.get(k), "AC_" + (k + 1) + ":" + driver);
        }
        line(text, evaluation, aprepro ? "DAKOTA_EVAL_ID" : "eval_id");
        line(text, 0, aprepro ? "DAKOTA_METADATA" : "metadata");
        return text.toString();
    }

    private void line(StringBuilder text, Object value, String tag) {
        text.append(
                aprepro
                        ? String.format(Locale.ROOT, "%20s{ %-15s = %23s }\n", "", tag, value)
                        : String.format(Locale.ROOT, "%43s %s\n", value, tag));
    }

    /** One entry of the file: the random variable with this index, or the constant if the index is negative. */
    private record Parameter(String label, int variable, double constant) {}
}
