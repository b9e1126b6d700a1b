package io.betapoint.coordinator.input;

import io.betapoint.api.Label;
import java.text.Normalizer;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Recognizes the common units of structural engineering, to find two different ones in one sum. */
final class UnitLabels {
    static final String DEGREES = "deg";
    static final String RADIANS = "rad";

    /** Each entry lists the spellings of one unit, as {@link #standard} has simplified them. */
    private static final List<List<String>> UNITS = Stream.of(
                    "deg degree degrees Deg Degrees DEG \u00b0 o",
                    "rad radian radians",
                    "N",
                    "kN KN",
                    "MN",
                    "lbf lb",
                    "kip kips",
                    "mm",
                    "cm",
                    "m",
                    "in",
                    "ft",
                    "mm2",
                    "cm2",
                    "m2",
                    "Pa N/m2",
                    "kPa KPa kN/m2",
                    "MPa Mpa N/mm2 MN/m2",
                    "GPa kN/mm2",
                    "kN/cm2",
                    "psi",
                    "ksi",
                    "Nmm",
                    "Nm kNmm",
                    "kNm KNm",
                    "MNm",
                    "N/m",
                    "kN/m N/mm")
            .map(spellings -> List.of(spellings.split(" ", -1)))
            .toList();

    private static final String TERM = "([\\p{L}_][\\p{L}\\p{M}\\p{N}_]*+)(?:\\[[^\\]]*+])?+ *+";

    /** Two names that are added or subtracted as they are, with no factor that could convert one. */
    private static final Pattern BARE_TERMS =
            Pattern.compile("(?:^|[-+(,])(?= *+" + TERM + "[-+\u2212] *+" + TERM + "(?:$|[-+),]))");

    private UnitLabels() {}

    /** The unit's usual spelling, or an empty text if it is not a known one. */
    static String standard(String unit) {
        String simple = Normalizer.normalize(unit, Normalizer.Form.NFKC).replaceAll("[-^*. \u00b7]", "");
        return UNITS.stream()
                .filter(spellings -> spellings.contains(simple))
                .map(spellings -> spellings.get(0))
                .findFirst()
                .orElse("");
    }

    static List<String> doubts(List<TypedValue> values, Map<String, Label> labels) {
        if (labels.isEmpty()) {
            return List.of();
        }
        return values.stream()
                .flatMap(value -> BARE_TERMS.matcher(value.text()).results())
                .flatMap(terms -> doubt(terms.group(1), terms.group(2), labels).stream())
                .distinct()
                .toList();
    }

    private static Optional<String> doubt(String first, String second, Map<String, Label> labels) {
        String one = labels.getOrDefault(first, Label.NONE).unit();
        String other = labels.getOrDefault(second, Label.NONE).unit();
        return one.equals(other)
                        || standard(one).isEmpty()
                        || standard(other).isEmpty()
                        || standard(one).equals(standard(other))
                ? Optional.empty()
                : Optional.of(first + " in " + one + " and " + second + " in " + other
                        + " stand in one sum, but units are never converted; give both in one unit");
    }
}
