package io.betapoint.model.dakota;

import io.betapoint.api.BadInputException;
import io.betapoint.api.Names;
import io.betapoint.api.Spec;
import io.betapoint.api.Spelling;
import io.betapoint.programs.PrintedNumber;
import io.betapoint.programs.ProgramModel;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The responses of a driver in its order: their labels in Dakota's files, and their names in formulas. */
record DakotaResponses(List<String> labels, Names outputs) {
    private static final Pattern ELEMENT = Pattern.compile("(.+)\\[\\d+]");

    /** Takes a list of labels that are names too, or a mapping from labels to names. */
    static DakotaResponses of(@Nullable Spec setting, Spec model) {
        List<String> labels = new ArrayList<>();
        List<Spec> names = new ArrayList<>();
        if (setting != null && setting.isMapping()) {
            setting.mapping("responses").forEach((label, name) -> {
                labels.add(requireLabel(label, name));
                names.add(name);
            });
        } else if (setting != null) {
            names.addAll(setting.list("responses"));
            names.forEach(name -> labels.add(name.text("a response")));
        }
        if (labels.isEmpty()) {
            throw model.error(
                    "model has no responses; name them in the driver's order, as in responses: [stress, tip]");
        }
        return new DakotaResponses(labels, outputs(names));
    }

    /** Dakota has the same two rules for a descriptor. */
    static String requireLabel(String label, Spec where) {
        if (!label.matches("\\S+") || PrintedNumber.resembles(label)) {
            throw where.error(Spelling.quote(label) + " cannot be a label; it must be one word, and no number");
        }
        return label;
    }

    private static void requireName(String name, Spec where) {
        try {
            ProgramModel.outputName(name, where);
        } catch (BadInputException e) {
            throw where.error(Spelling.quote(name) + " cannot name an output; use letters, digits and _, and map any"
                    + " other label of the driver's to a name, as in responses: {1st: first}");
        }
    }

    /** Joins a[1], a[2] and so on into an array. */
    private static Names outputs(List<Spec> names) {
        Names.Builder outputs = Names.builder();
        Set<String> taken = new HashSet<>();
        int next = 0;
        while (next < names.size()) {
            Spec response = names.get(next);
            Matcher element = ELEMENT.matcher(response.text("a response"));
            String name = element.matches() ? element.group(1) : response.text("a response");
            requireName(name, response);
            int size = 0;
            while (next + size < names.size()
                    && names.get(next + size).text("a response").equals(name + "[" + (size + 1) + "]")) {
                size++;
            }
            if (element.matches() && size == 0) {
                throw response.error("the elements of " + name + " must follow each other from " + name
                        + "[1]; or map the driver's labels to names, as in responses: {'a[2]': second}");
            }
            if (!taken.add(name)) {
                throw response.error("the response " + response + " is named twice; rename one");
            }
            if (size == 0) {
                outputs.scalar(name);
            } else {
                outputs.array(name, size);
            }
            next += Math.max(1, size);
        }
        return outputs.build();
    }
}
