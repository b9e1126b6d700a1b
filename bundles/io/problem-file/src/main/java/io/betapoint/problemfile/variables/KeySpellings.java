package io.betapoint.problemfile.variables;

import io.betapoint.api.BadInputException;
import io.betapoint.api.Place;
import io.betapoint.api.Spec;
import io.betapoint.api.Spelling;
import io.betapoint.problemfile.table.ColumnHeading;
import io.betapoint.problemfile.table.TableSchema;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** Gives the keys of a variable's mapping their own names, where the user has spelt them as a table's headings. */
final class KeySpellings {
    private static final String DISTRIBUTION = "distribution";
    private static final String DESCRIPTION = "description";

    /** A key with brackets or a percent sign, such as {@code COV (%)}, says more than its word, and is not renamed. */
    private static final Pattern WORDS = Pattern.compile("[\\p{L}_ .-]++");

    private static final List<String> REMARKS =
            TableSchema.words("comment, comments, note, notes, remark, remarks, source, reference");

    private KeySpellings() {}

    /**
     * Renames the keys, and drops remarks. The parameters of a family that is not ours stay as they are, since a plugin
     * may well call one {@code sigma} or {@code max}.
     *
     * @param inherited the family of the array, for one of its elements
     */
    static Spec standardize(String name, Spec variable, String inherited) {
        Map<String, Spec> given = variable.mapping(name);
        String familyKey = given.containsKey(DISTRIBUTION)
                ? DISTRIBUTION
                : given.keySet().stream()
                        .filter(key -> standard(key).equals(DISTRIBUTION))
                        .findFirst()
                        .orElse("");
        Spec written = given.get(familyKey);
        String family = written == null ? inherited : written.text("the distribution of " + name);
        if (written != null) {
            ShortNotation.refuseAsFamily(name, written);
        }
        Optional<String> ours = DistributionSynonyms.of(family);
        boolean renames = ours.isPresent() || family.isEmpty() || VariableKeys.meansConstant(family);
        Map<String, Spec> entries = new LinkedHashMap<>();
        String previous = "";
        for (Map.Entry<String, Spec> entry : given.entrySet()) {
            String key = entry.getKey();
            Spec value = entry.getValue();
            if (renames && REMARKS.contains(ColumnHeading.normalize(key))) {
                previous = DESCRIPTION;
                continue;
            }
            if (renames && VariableKeys.VARIANCES.contains(ColumnHeading.normalize(key))) {
                throw value.error(name + " has a variance; " + VariableKeys.INSTEAD_OF_VARIANCE);
            }
            String own = renames || key.equals(familyKey) ? standard(key) : key;
            if (value.isNull()
                    && previous.equals(DESCRIPTION)
                    && !VariableKeys.SCHEMA.keys().contains(own)) {
                throw value.error("the comma before " + Spelling.quote(key) + " ends the text; put the text in quotes");
            }
            if (own.equals("return_periods") && given.containsKey("characteristic") && !given.containsKey("values")) {
                throw value.error(
                        "a characteristic value takes a fractile; for a return period of 50, write fractile: 1 - 1/50");
            }
            boolean isFamily = key.equals(familyKey);
            if (entries.put(own, isFamily ? Spec.of(ours.orElse(family), value.place()) : value) != null) {
                throw value.error(name + " has its " + own + " twice, once as " + Spelling.quote(key) + "; keep one");
            }
            previous = own;
        }
        ours.ifPresent(known -> refuseAmbiguousMuOrSigma(name, known, given, entries.containsKey("mean")));
        joinBounds(name, entries, variable.place());
        return Spec.of(entries, variable.place());
    }

    /** Whether this is any spelling of a key of a variable. Single letters are more likely the names of constants. */
    static boolean isKey(String word) {
        return word.length() > 1 && VariableKeys.SCHEMA.keys().contains(standard(word));
    }

    private static String standard(String key) {
        if (VariableKeys.SCHEMA.keys().contains(key) || !WORDS.matcher(key).matches()) {
            return key;
        }
        String word = ColumnHeading.normalize(key);
        if (VariableKeys.DESCRIPTIONS.contains(word)) {
            return DESCRIPTION;
        }
        return word.matches("truncate|elements|components")
                ? word
                : VariableKeys.SCHEMA
                        .key(key)
                        .filter(own -> !own.equals("name"))
                        .orElse(key);
    }

    /** Beside a key that says mean, a sigma can only be the standard deviation. */
    private static void refuseAmbiguousMuOrSigma(String name, String family, Map<String, Spec> given, boolean hasMean) {
        given.forEach((key, value) -> {
            if (VariableKeys.isMuOrSigma(ColumnHeading.normalize(key))
                    && (!hasMean || standard(key).equals("mean"))) {
                VariableKeys.insteadOfMuAndSigma(family).ifPresent(keys -> {
                    throw value.error(
                            Spelling.quote(key) + " is ambiguous for the " + family + " " + name + "; write " + keys);
                });
            }
        });
    }

    private static void joinBounds(String name, Map<String, Spec> entries, Place place) {
        Spec lower = entries.remove("truncate_lower");
        Spec upper = entries.remove("truncate_upper");
        if ((lower != null || upper != null)
                && entries.put("truncate", Spec.of(Arrays.asList(lower, upper), place)) != null) {
            throw new BadInputException(place, name + " has its bounds twice; keep truncate: [lower, upper] alone");
        }
    }
}
