package io.betapoint.problemfile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The columns of one kind of table, and the headings that people give them. */
final class Columns {
    private static final String NOTES = "comment, comments, note, notes, remark, remarks, description, desc, meaning,"
            + " source, reference, ref, no, nr, number, row, index, item, label, category,"
            + " bemerkung, kommentar, beschreibung, commentaire, remarque";

    private final String wanted;
    private final Map<String, Kind> kinds = new LinkedHashMap<>();
    private final Map<String, Meaning> meanings = new HashMap<>();
    private final Set<String> notes = new HashSet<>(words(NOTES));
    private final Set<String> blanks = new HashSet<>();
    private final List<List<String>> required = new ArrayList<>();

    /** What the cells of a column hold. */
    enum Kind {
        /** What names the row. Of several such columns, one is taken and the others are notes. */
        LABEL,
        TEXT,
        NUMBER,
        /** A number that is never in the thousands, and that a heading may give in percent. */
        RATIO;

        boolean isNumeric() {
            return this == NUMBER || this == RATIO;
        }
    }

    /** The column that a heading stands for. The lowest rank is the plainest heading. */
    record Meaning(String key, Kind kind, int rank) {}

    /** Takes a description of the header, for errors. */
    Columns(String wanted) {
        this.wanted = wanted;
    }

    /** Adds a column by its key and its other headings, with commas between them. */
    Columns add(Kind kind, String key, String synonyms) {
        kinds.put(key, kind);
        words(synonyms + "," + key)
                .forEach(word -> meanings.putIfAbsent(word, new Meaning(key, kind, meanings.size())));
        return this;
    }

    /** Adds headings of columns that are not read. */
    Columns notes(String headings) {
        notes.addAll(words(headings));
        return this;
    }

    /** Adds words for an empty cell, which in another kind of table could well be formulas. */
    Columns blanks(String... words) {
        blanks.addAll(List.of(words));
        return this;
    }

    boolean isBlank(String cell, Kind kind) {
        return Numerals.isBlank(cell) || (kind != Kind.LABEL && blanks.contains(cell));
    }

    /** A header must have one of these. */
    Columns require(String... keys) {
        required.add(List.of(keys));
        return this;
    }

    static List<String> words(String list) {
        return Arrays.stream(list.split(",", -1))
                .map(Heading::squeeze)
                .filter(word -> !word.isEmpty())
                .toList();
    }

    String wanted() {
        return wanted;
    }

    Set<String> keys() {
        return kinds.keySet();
    }

    Optional<Meaning> meaning(Heading heading) {
        if (heading.isSetAside()) {
            return Optional.empty();
        }
        // In "mean (log)" the brackets hold no unit.
        Meaning whole = meanings.get(Heading.squeeze(heading.text()));
        boolean logarithm = heading.unit().toLowerCase(Locale.ROOT).matches("(.* )?(ln|log).*");
        return Optional.ofNullable(whole != null || logarithm ? whole : meanings.get(heading.word()));
    }

    boolean isNote(Heading heading) {
        return heading.isSetAside() || notes.contains(heading.word());
    }

    /** The index of the first row that is a header, or -1. One in a comment counts only where there is no other. */
    int findHeader(List<Line> lines) {
        return IntStream.range(0, lines.size())
                .filter(row -> isHeader(headings(lines.get(row))))
                .boxed()
                .min(Comparator.comparing(row -> lines.get(row).cell(0).startsWith("# ")))
                .orElse(-1);
    }

    private boolean isHeader(List<Heading> headings) {
        Set<String> found = headings.stream()
                .flatMap(heading -> meaning(heading).stream())
                .map(Meaning::key)
                .collect(Collectors.toSet());
        return required.stream().noneMatch(keys -> Collections.disjoint(keys, found));
    }

    List<Heading> headings(Line line) {
        List<Heading> headings =
                new ArrayList<>(line.cells().stream().map(Heading::of).toList());
        // NumPy writes its header as a comment.
        if (line.cell(0).startsWith("# ") && !isHeader(headings)) {
            headings.set(0, Heading.of(line.cell(0).substring(2)));
        }
        // Beside j, the letter i is a member's first node and not its inertia.
        for (int k = 0; k + 1 < headings.size(); k++) {
            if (headings.get(k).word().equals("i") && headings.get(k + 1).word().equals("j")) {
                headings.set(k, Heading.of("node i"));
            }
        }
        return headings;
    }
}
