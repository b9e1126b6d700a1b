package io.betapoint.coordinator.input;

import io.betapoint.api.Interval;
import io.betapoint.api.Label;
import io.betapoint.api.Spec;
import io.betapoint.api.Spelling;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * Finds degrees that go into sin, cos or tan. It evaluates the argument, so a conversion is recognized however it is
 * written, also within a constant or a named formula.
 */
final class AnglesInDegrees {
    private static final Pattern CALL = Pattern.compile("(?<![\\p{L}\\p{N}_])(sin|cos|tan) *+\\(");
    private static final Pattern SINGLE_VALUE = Pattern.compile(" *+[-+]?[\\p{L}\\p{N}_.]++(\\[[^\\]]*+])? *+");

    /** A converted angle has a slope of 0.017, and codes take a third to twice an angle, as in tan(2*phi/3). */
    private static final Interval UNCONVERTED_SLOPES = new Interval(0.3, 3);

    /** A generated formula may have thousands of calls, which are all written alike. */
    private static final int MAX_CALLS = 50;

    private final Map<String, Label> labels;
    private final MedianValues medians;

    private AnglesInDegrees(Map<String, Label> labels, MedianValues medians) {
        this.labels = labels;
        this.medians = medians;
    }

    static List<String> doubts(List<TypedValue> values, Map<String, Label> labels, Supplier<MedianValues> medians) {
        List<Call> calls = values.stream()
                .flatMap(value -> CALL.matcher(value.text()).results().map(found -> Call.at(value, found)))
                .limit(MAX_CALLS)
                .toList();
        if (calls.isEmpty()) {
            return List.of();
        }
        AnglesInDegrees check = new AnglesInDegrees(labels, medians.get());
        return calls.stream()
                .flatMap(call -> check.doubt(call).stream())
                .distinct()
                .toList();
    }

    private Optional<String> doubt(Call call) {
        Spec argument = Spec.of(call.argument());
        double value = medians.value(argument, call.whole(), "");
        boolean single = SINGLE_VALUE.matcher(call.argument()).matches();
        String advice = ", but " + call.function() + " takes radians; "
                + (single
                        ? "write " + Spelling.quote(call.function() + "(radians(" + call.argument() + "))")
                        : "put radians(...) around each angle that is in degrees");
        boolean inRadians = false;
        for (String name : medians.names(argument)) {
            String unit =
                    UnitLabels.standard(labels.getOrDefault(name, Label.NONE).unit());
            inRadians |= unit.equals(UnitLabels.RADIANS);
            if (unit.equals(UnitLabels.DEGREES)
                    && UNCONVERTED_SLOPES.contains(Math.abs(medians.value(argument, call.whole(), name) - value))) {
                return Optional.of(name + " is in degrees" + advice);
            }
        }
        // The sine of a product may be a phase of many turns, but a tangent's angle is always part of one.
        boolean tangent = call.function().equals("tan");
        boolean large = Math.abs(value) > (tangent ? Math.PI : 2 * Math.PI) && Math.abs(value) <= 360;
        return large && !inRadians && (tangent || single)
                ? Optional.of(String.format(
                        Locale.ROOT, "the angle %s is about %.0f, which looks like degrees%s", argument, value, advice))
                : Optional.empty();
    }

    private record Call(String function, String argument, String whole) {
        static Call at(TypedValue value, MatchResult opening) {
            String text = value.text();
            int end = opening.end();
            for (int depth = 1; end < text.length(); end++) {
                depth += text.charAt(end) == '(' ? 1 : text.charAt(end) == ')' ? -1 : 0;
                if (depth == 0) {
                    break;
                }
            }
            return new Call(opening.group(1), text.substring(opening.end(), end), text);
        }
    }
}
