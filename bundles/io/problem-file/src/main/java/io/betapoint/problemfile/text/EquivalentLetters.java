package io.betapoint.problemfile.text;

import io.betapoint.api.Mentions;
import io.betapoint.api.Problem;
import io.betapoint.api.Spec;
import io.betapoint.problemfile.structure.StructureTables;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Respells the names in formulas as they were declared, where Unicode has two codes for one letter: a keyboard's micro
 * sign and the Greek mu, or a letter with its accent and the two apart.
 */
public final class EquivalentLetters {
    private final Map<String, String> declared = new HashMap<>();
    private final Set<String> names = new HashSet<>();

    private EquivalentLetters(Problem problem) {
        Stream.of(problem.constants(), problem.variables(), problem.formulas())
                .flatMap(kind -> kind.keySet().stream())
                .map(name -> name.replaceFirst("\\[.*", ""))
                .filter(name -> name.chars().anyMatch(letter -> letter > 0x7f))
                .forEach(name -> {
                    names.add(name);
                    declared.put(canonical(name), name);
                });
    }

    /** Returns the problem itself if all its names are in ASCII. */
    public static Problem respell(Problem problem) {
        EquivalentLetters letters = new EquivalentLetters(problem);
        if (letters.names.isEmpty()) {
            return problem;
        }
        Map<String, Spec> parts = new LinkedHashMap<>(problem.toSpec().mapping("a problem"));
        // The settings of any model but a structure may hold paths and patterns.
        parts.replaceAll((key, part) -> key.matches("name|source|directory|annotations|analysis")
                        || (key.equals("model") && !StructureTables.isStructure(part))
                ? part
                : letters.respell(part));
        return Problem.fromSpec(Spec.of(parts));
    }

    private Spec respell(Spec spec) {
        if (spec.isMapping()) {
            Map<String, Spec> entries = new LinkedHashMap<>(spec.mapping(""));
            entries.replaceAll((key, value) -> key.equals("unit") ? value : respell(value));
            return Spec.of(entries, spec.place());
        }
        if (spec.isList()) {
            return Spec.of(spec.list("").stream().map(this::respell).toList(), spec.place());
        }
        Spec respelt = spec;
        for (String word : Mentions.in(spec)) {
            String name = declared.get(canonical(word));
            if (name != null && !names.contains(word)) {
                respelt = Spec.of(Mentions.replace(respelt.text(""), word, name), spec.place());
            }
        }
        return respelt;
    }

    private static String canonical(String name) {
        return Normalizer.normalize(name, Normalizer.Form.NFC).replace('\u00b5', '\u03bc');
    }
}
