package io.betapoint.model.dakota;

import io.betapoint.api.Spec;
import io.betapoint.numerics.Digest;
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

    private final DakotaVariables variables;
    private final List<String> responses;
    private final List<String> metadata;
    private final List<String> components = new ArrayList<>();
    private final String driver;
    private final boolean aprepro;

    DakotaParametersWriter(
            Map<String, Spec> settings, DakotaVariables variables, List<String> responses, List<String> metadata) {
        this.variables = variables;
        this.responses = responses;
        this.metadata = metadata;
        aprepro = settings.getOrDefault("aprepro", Spec.of(false)).flag("aprepro");
        for (Spec component :
                settings.getOrDefault("analysis_components", Spec.of(List.of())).list("analysis_components")) {
            String text = component.text("an analysis component");
            if (text.isBlank() || text.contains("\n") || text.contains("\r")) {
                throw component.error("an analysis component must be one line of text, but is " + component);
            }
            components.add(text);
        }
        driver = Optional.ofNullable(settings.get("run"))
                .filter(Spec::isList)
                .flatMap(run -> run.list("run").stream().findFirst())
                .map(program -> program.text("the program").replaceAll("\\s", "_"))
                .orElse("");
    }

    /** Takes every entry for a derivative variable, as stored journals do. That list changes no answer of a driver. */
    String digest(int dimension) {
        List<Integer> every = IntStream.range(0, variables.all().size()).boxed().toList();
        return new Digest().add(text(new double[dimension], false, 0, every)).text();
    }

    String text(double[] x, boolean gradients, long evaluation) {
        return text(x, gradients, evaluation, variables.derivativePlaces());
    }

    private String text(double[] x, boolean gradients, long evaluation, List<Integer> derivativePlaces) {
        StringBuilder text = new StringBuilder();
        List<DakotaVariables.Parameter> parameters = variables.all();
        line(text, parameters.size(), aprepro ? "DAKOTA_VARS" : "variables");
        parameters.forEach(parameter -> line(text, parameter.text(x), parameter.label()));
        line(text, responses.size(), aprepro ? "DAKOTA_FNS" : "functions");
        for (int k = 0; k < responses.size(); k++) {
            line(text, gradients ? ASV_VALUE | ASV_GRADIENT : ASV_VALUE, "ASV_" + (k + 1) + ":" + responses.get(k));
        }
        line(text, derivativePlaces.size(), aprepro ? "DAKOTA_DER_VARS" : "derivative_variables");
        for (int k = 0; k < derivativePlaces.size(); k++) {
            int place = derivativePlaces.get(k);
            line(text, place + 1, "DVV_" + (k + 1) + ":" + parameters.get(place).label());
        }
        line(text, components.size(), aprepro ? "DAKOTA_AN_COMPS" : "analysis_components");
        for (int k = 0; k < components.size(); k++) {
            line(text, string(components.get(k)), "AC_" + (k + 1) + ":" + driver);
        }
        line(text, evaluation, aprepro ? "DAKOTA_EVAL_ID" : "eval_id");
        line(text, metadata.size(), aprepro ? "DAKOTA_METADATA" : "metadata");
        for (int k = 0; k < metadata.size(); k++) {
            line(text, string(metadata.get(k)), "MD_" + (k + 1));
        }
        return text.toString();
    }

    private String string(String text) {
        return aprepro ? '"' + text + '"' : text;
    }

    private void line(StringBuilder text, Object value, String tag) {
        text.append(
                aprepro
                        ? String.format(Locale.ROOT, "%20s{ %-15s = %23s }\n", "", tag, value)
                        : String.format(Locale.ROOT, "%43s %s\n", value, tag));
    }
}
