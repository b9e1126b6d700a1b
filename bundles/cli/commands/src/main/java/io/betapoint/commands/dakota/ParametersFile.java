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

/** Reads a parameters file in the standard or the APREPRO form. A batch is several, one after the other. */
public final class ParametersFile {
    private static final Pattern APREPRO = Pattern.compile("\\{\\s*(\\S+?)\\s*=\\s*(.*?)\\s*}");
    private static final Pattern STANDARD = Pattern.compile("(.*\\S)\\s+(\\S+)");
    private static final List<String> FIRST = List.of("variables", "DAKOTA_VARS");

    private final Deque<Line> lines = new ArrayDeque<>();
    private final Place end;

    private ParametersFile(Path file) {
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
                lines.add(new Line(braced.group(1), Spec.of(braced.group(2), place)));
            } else if (plain.matches()) {
                lines.add(new Line(plain.group(2), Spec.of(plain.group(1), place)));
            } else if (!text.get(k).isBlank()) {
                throw new BadInputException(
                        place, "a line must be a value and its tag; use Dakota's standard or aprepro format");
            }
        }
    }

    public static List<Request> read(Path file) {
        ParametersFile parser = new ParametersFile(file);
        List<Request> requests = new ArrayList<>();
        do {
            requests.add(parser.request());
        } while (!parser.lines.isEmpty());
        return requests;
    }

    private Request request() {
        Map<String, Spec> variables = new LinkedHashMap<>();
        for (Line line : block(FIRST)) {
            // Fortran writes 1.5D+03.
            Spec value = Spec.of(
                    line.value().text("a value").replaceFirst("(?<=[\\d.])[dD](?=[-+]?\\d+$)", "e"),
                    line.value().place());
            value.number(line.tag());
            if (variables.put(line.tag(), value) != null) {
                throw value.error("the label " + Spelling.quote(line.tag()) + " is used twice; rename one");
            }
        }
        List<Request.Wanted> responses = new ArrayList<>();
        for (Line line : block(List.of("functions", "DAKOTA_FNS"))) {
            long code = line.value().whole(line.tag(), 0);
            if (code > 7 || !line.tag().startsWith("ASV_")) {
                throw line.value().error("expected a request from 0 to 7 and its tag, as in 3 ASV_1:beta");
            }
            String label =
                    line.tag().contains(":") ? line.tag().substring(line.tag().indexOf(':') + 1) : "";
            responses.add(new Request.Wanted(label, (int) code, line.value().place()));
        }
        List<String> labels = List.copyOf(variables.keySet());
        List<String> derivatives = new ArrayList<>();
        for (Line line : block(List.of("derivative_variables", "DAKOTA_DER_VARS"))) {
            long index = line.value().whole(line.tag(), 1);
            if (index > labels.size()) {
                throw line.value().error(line.tag() + " must be one of the " + labels.size() + " variables");
            }
            derivatives.add(labels.get((int) index - 1));
        }
        // Analysis components and the evaluation's number say nothing to us.
        while (!lines.isEmpty() && !FIRST.contains(lines.getFirst().tag())) {
            Line line = lines.removeFirst();
            if (List.of("metadata", "DAKOTA_METADATA").contains(line.tag())
                    && line.value().whole("metadata", 0) > 0) {
                throw line.value().error("this driver gives no metadata; remove it from Dakota's responses");
            }
        }
        return new Request(variables, responses, derivatives);
    }

    private List<Line> block(List<String> tags) {
        Line header = next(tags.get(0));
        if (!tags.contains(header.tag())) {
            throw header.value()
                    .error("expected the number of " + tags.get(0) + ", but found " + Spelling.quote(header.tag()));
        }
        List<Line> block = new ArrayList<>();
        for (long left = header.value().whole("the number of " + tags.get(0), 0); left > 0; left--) {
            block.add(next(tags.get(0)));
        }
        return block;
    }

    private Line next(String what) {
        if (lines.isEmpty()) {
            throw new BadInputException(end, "the file ends before its " + what + " are complete");
        }
        return lines.removeFirst();
    }

    private record Line(String tag, Spec value) {}
}
