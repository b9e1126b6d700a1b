package io.betapoint.itests.manual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Compares what a command printed with what the manual quotes of it. */
final class QuotedOutput {
    private static final Pattern PROBABILITY = Pattern.compile("\\d\\.\\d+e-\\d+");

    private QuotedOutput() {}

    static void compare(String printed, String quoted) {
        if (!quoted.contains("verified")) {
            assertThat(printed).matches(withGaps(quoted));
            return;
        }
        // Figures may differ a little: the last bit of exp varies by processor, and changes Kriging's samples.
        assertThat(wording(printed)).matches(withGaps(wording(quoted)));
        List<Double> found = probabilities(printed);
        List<Double> expected = probabilities(quoted);
        assertThat(expected).isNotEmpty();
        for (int k = 0; k < expected.size(); k++) {
            assertThat(found.get(k)).isCloseTo(expected.get(k), withinPercentage(5));
        }
    }

    /** A line of three dots stands for any lines. */
    private static String withGaps(String quoted) {
        return quoted.lines()
                .map(line -> line.equals("...") ? "(?s:.*)" : Pattern.quote(line) + "\\R")
                .collect(Collectors.joining());
    }

    private static String wording(String text) {
        return text.replaceAll("\\d[\\d.]*(e-\\d+)?", "0").replaceAll(" +", " ");
    }

    private static List<Double> probabilities(String text) {
        return PROBABILITY
                .matcher(text)
                .results()
                .map(found -> Double.valueOf(found.group()))
                .toList();
    }
}
