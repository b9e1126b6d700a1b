package io.betapoint.commands.dakota;

import io.betapoint.api.BadInputException;
import io.betapoint.api.Place;
import io.betapoint.api.Spec;
import io.betapoint.api.Spelling;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads Dakota's parameters file, in the standard or the APREPRO format. The file of a batch holds several evaluations,
 * one after another.
 */
public final class DakotaParametersReader {
    private static final Pattern APREPRO = Pattern.compile("\\{\\s*(\\S+?)\\s*=\\s*(.*?)\\s*}");
    private static final Pattern STANDARD = Pattern.compile("(.*\\S)\\s+(\\S+)");

    /** The tag that starts an evaluation, in each of the two formats. */
    private static final List<String> VARIABLES_TAGS = List.of("variables", "DAKOTA_VARS");

    /** The sum of the bits that ask for a value (1), a gradient (2) and a Hessian (4). */
    private static final int MAX_REQUEST_CODE = 7;

    private final Deque<TaggedValue> lines = new ArrayDeque<>();
    private final Place end;

    private DakotaParametersReader(Path file) {
        List<String> text;
        try {
            text = new String(Files.readAllBytes(file), StandardCharsets.UTF_8)
                    .lines()
                    .toList();
        } catch (IOException e) {
            throw new BadInputException(new Place(file.toString(), 0), "the parameters file cannot be read: " + e);
        }
        end = new Place(file.toString(), text.size());
        for (int k = 0; k < text.size(); k++) {
            Place place = new Place(file.toString(), k + 1);
            Matcher braced = APREPRO.matcher(text.get(k).strip());
            Matcher plain = STANDARD.matcher(text.get(k).strip());
            if (braced.matches()) {
                lines.add(new TaggedValue(braced.group(1), Spec.of(braced.group(2), place)));
            } else if (plain.matches()) {
                lines.add(new TaggedValue(plain.group(2), Spec.of(plain.group(1), place)));
            } else if (!text.get(k).isBlank()) {
                throw new BadInputException(
                        place, "a line must be a value and its tag; use Dakota's standard or aprepro format");
            }
        }
    }

    public static List<EvaluationRequest> read(Path file) {
        DakotaParametersReader parser = new DakotaParametersReader(file);
        List<EvaluationRequest> requests = new ArrayList<>();
        do {
            requests.add(parser.request());
        } while (!parser.lines.isEmpty());
        return requests;
    }

    private EvaluationRequest request() {
        Map<String, Spec> variables = new LinkedHashMap<>();
        for (TaggedValue line : block(VARIABLES_TAGS)) {
            // Accept Fortran's form of an exponent, as in 1.5D+03.
            Spec value = Spec.of(
                    line.value().text("a value").replaceFirst("(?<=[\\d.])[dD](?=[-+]?\\d+$)", "e"),
                    line.value().place());
            value.number(line.tag());
            if (variables.put(line.tag(), value) != null) {
                throw value.error("the label " + Spelling.quote(line.tag()) + " is used twice; rename one");
            }
        }
        List<EvaluationRequest.ActiveSetEntry> responses = new ArrayList<>();
        for (TaggedValue line : block(List.of("functions", "DAKOTA_FNS"))) {
            long code = line.value().whole(line.tag(), 0);
            if (code > MAX_REQUEST_CODE || !line.tag().startsWith("ASV_")) {
                throw line.value().error("expected a request from 0 to 7 and its tag, as in 3 ASV_1:beta");
            }
            String label =
                    line.tag().contains(":") ? line.tag().substring(line.tag().indexOf(':') + 1) : "";
            responses.add(new EvaluationRequest.ActiveSetEntry(
                    label, (int) code, line.value().place()));
        }
        List<String> labels = List.copyOf(variables.keySet());
        List<String> derivatives = new ArrayList<>();
        for (TaggedValue line : block(List.of("derivative_variables", "DAKOTA_DER_VARS"))) {
            long index = line.value().whole(line.tag(), 1);
            if (index > labels.size()) {
                throw line.value().error(line.tag() + " must be one of the " + labels.size() + " variables");
            }
            derivatives.add(labels.get((int) index - 1));
        }
        // Skip to the next evaluation. The analysis components and the evaluation's number are not needed.
        while (!lines.isEmpty() && !VARIABLES_TAGS.contains(lines.getFirst().tag())) {
            TaggedValue line = lines.removeFirst();
            if (List.of("metadata", "DAKOTA_METADATA").contains(line.tag())
                    && line.value().whole("metadata", 0) > 0) {
                throw line.value().error("this driver gives no metadata; remove it from Dakota's responses");
            }
        }
        return new EvaluationRequest(variables, responses, derivatives);
    }

    /** Reads a line that gives a count under one of the tags, and returns that many following lines. */
    private List<TaggedValue> block(List<String> tags) {
        TaggedValue header = next(tags.get(0));
        if (!tags.contains(header.tag())) {
            throw header.value()
                    .error("expected the number of " + tags.get(0) + ", but found " + Spelling.quote(header.tag()));
        }
        List<TaggedValue> block = new ArrayList<>();
        for (long left = header.value().whole("the number of " + tags.get(0), 0); left > 0; left--) {
            block.add(next(tags.get(0)));
        }
        return block;
    }

    private TaggedValue next(String what) {
        if (lines.isEmpty()) {
            throw new BadInputException(end, "the file ends before its " + what + " are complete");
        }
        return lines.removeFirst();
    }

    private record TaggedValue(String tag, Spec value) {}
}
