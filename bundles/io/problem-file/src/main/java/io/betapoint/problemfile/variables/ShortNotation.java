package io.betapoint.problemfile.variables;

import io.betapoint.api.Spec;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Refuses a distribution as books write it, such as N(300, 30), whose second number may be a std or a variance. */
final class ShortNotation {
    /** A word that is followed by numbers: in brackets with a separator, after a comma, or after a space. */
    private static final Pattern NOTATION =
            Pattern.compile("(?s)~? ?([\\p{L}][\\p{L}_-]*+)(?: ?[(\\[][^()]*[,;].*|[,;]? \\d.*)");

    private ShortNotation() {}

    /** Checks a text that would otherwise be a constant. */
    static void refuse(String name, Spec value) {
        Matcher notation = NOTATION.matcher(value.text(name));
        if (notation.matches()) {
            refuseFamily(name, notation.group(1), value);
        }
    }

    /** Checks the text under {@code distribution}, of which YAML's braces may have left only {@code N(300}. */
    static void refuseAsFamily(String name, Spec family) {
        String text = family.text("the distribution of " + name);
        if (text.matches("(?s)\\p{L}[^(]*+\\( ?[-\\d.].*")) {
            refuseFamily(name, text.substring(0, text.indexOf('(')).strip(), family);
        }
    }

    private static void refuseFamily(String name, String word, Spec value) {
        (word.equals("U") ? Optional.of("uniform") : DistributionSynonyms.of(word)).ifPresent(family -> {
            throw value.error(
                    name + " is written as " + value + ", which does not say what each number is; write it as in"
                            + " {distribution: " + family
                            + (family.equals("uniform") ? ", lower: 140, upper: 160}" : ", mean: 300, std: 30}"));
        });
    }
}
