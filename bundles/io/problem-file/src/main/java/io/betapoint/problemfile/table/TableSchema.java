package io.betapoint.problemfile.table;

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

/** The columns of one kind of table, each with the synonyms by which a heading may name it. */
public final class TableSchema {
    private static final String NOTE_HEADINGS =
            "comment, comments, note, notes, remark, remarks, description, desc, meaning,"
                    + " source, reference, ref, no, nr, number, row, index, item, label, category,"
                    + " bemerkung, kommentar, beschreibung, commentaire, remarque";

    private final String expectedHeader;
    private final Map<String, Kind> kinds = new LinkedHashMap<>();
    private final Map<String, ColumnMatch> matches = new HashMap<>();
    private final Set<String> symbols = new HashSet<>();
    private final Set<String> notes = new HashSet<>(words(NOTE_HEADINGS));
    private final Set<String> blankWords = new HashSet<>();
    private final List<List<String>> required = new ArrayList<>();

    /** What the cells of a column hold. */
    public enum Kind {
        /** The name of the row. If several columns could be the name, one is chosen and the others are ignored. */
        LABEL,
        TEXT,
        NUMBER,
        /**
         * A small number such as a cov, so that 1,234 cannot mean a thousand. Its heading may declare it in percent.
         */
        RATIO;

        boolean isNumeric() {
            return this == NUMBER || this == RATIO;
        }
    }

    /**
     * The column that a heading names. Synonyms are ranked in the order of declaration, and the lowest rank is
     * preferred.
     */
    record ColumnMatch(String key, Kind kind, int rank) {}

    /** Takes the description of a valid header, for the error when none is found. */
    public TableSchema(String expectedHeader) {
        this.expectedHeader = expectedHeader;
    }

    /** Adds a column with its key and its comma-separated synonyms. */
    public TableSchema add(Kind kind, String key, String synonyms) {
        kinds.put(key, kind);
        words(synonyms + "," + key)
                .forEach(word -> matches.putIfAbsent(word, new ColumnMatch(key, kind, matches.size())));
        return this;
    }

    /** Adds a column of numbers that is headed by a name of the problem, in which letter case counts. */
    public TableSchema addSymbol(String name) {
        kinds.put(name, Kind.NUMBER);
        symbols.add(name);
        return this;
    }

    /** Adds headings of columns that are not read. */
    public TableSchema notes(String headings) {
        notes.addAll(words(headings));
        return this;
    }

    /** Adds words that mean an empty cell. They are declared per table, because N/A could be a formula in another. */
    public TableSchema blanks(String... words) {
        blankWords.addAll(List.of(words));
        return this;
    }

    public boolean isBlank(String cell, Kind kind) {
        return CellNumberParser.isBlank(cell) || (kind != Kind.LABEL && blankWords.contains(cell));
    }

    /** Requires the header to have at least one of these columns. */
    public TableSchema require(String... keys) {
        required.add(List.of(keys));
        return this;
    }

    public static List<String> words(String list) {
        return Arrays.stream(list.split(",", -1))
                .map(ColumnHeading::normalize)
                .filter(word -> !word.isEmpty())
                .toList();
    }

    String expectedHeader() {
        return expectedHeader;
    }

    public Set<String> keys() {
        return kinds.keySet();
    }

    /** Returns the key that a word stands for, in any letter case and with any spaces and punctuation. */
    public Optional<String> key(String word) {
        return Optional.ofNullable(matches.get(ColumnHeading.normalize(word))).map(ColumnMatch::key);
    }

    /**
     * Brackets that another heading has too hold a unit. So "SD (rel.)" is a cov, but beside "Mean (rel.)" it is a std.
     */
    Optional<ColumnMatch> match(ColumnHeading heading, List<ColumnHeading> all) {
        boolean hasUnit = !heading.unit().isEmpty()
                && !heading.isIgnored()
                && !isLogarithm(heading)
                && !symbols.contains(heading.symbol())
                && all.stream()
                                .filter(other -> other.unit().equals(heading.unit()))
                                .count()
                        > 1;
        return hasUnit && matches.containsKey(heading.word())
                ? Optional.of(matches.get(heading.word()))
                : match(heading);
    }

    private static boolean isLogarithm(ColumnHeading heading) {
        return heading.unit().toLowerCase(Locale.ROOT).matches("(.* )?(ln|log).*");
    }

    Optional<ColumnMatch> match(ColumnHeading heading) {
        if (heading.isIgnored()) {
            return Optional.empty();
        }
        if (!symbols.isEmpty() && symbols.contains(heading.symbol())) {
            return Optional.of(new ColumnMatch(heading.symbol(), Kind.NUMBER, 0));
        }
        // Try the whole heading first, because in "mean (log)" the brackets hold part of the name and not a unit.
        ColumnMatch whole = matches.get(ColumnHeading.normalize(heading.text()));
        return Optional.ofNullable(whole != null || isLogarithm(heading) ? whole : matches.get(heading.word()));
    }

    public boolean isNote(ColumnHeading heading) {
        return heading.isIgnored() || notes.contains(heading.word());
    }

    /**
     * Returns the index of the first row that is a header, or -1. A commented header counts only if there is no other.
     */
    public int findHeader(List<SheetRow> lines) {
        return IntStream.range(0, lines.size())
                .filter(row -> isHeader(headings(lines.get(row))))
                .boxed()
                .min(Comparator.comparing(row -> lines.get(row).cell(0).startsWith("# ")))
                .orElse(-1);
    }

    private boolean isHeader(List<ColumnHeading> headings) {
        Set<String> found = headings.stream()
                .flatMap(heading -> match(heading).stream())
                .map(ColumnMatch::key)
                .collect(Collectors.toSet());
        return required.stream().noneMatch(keys -> Collections.disjoint(keys, found));
    }

    List<ColumnHeading> headings(SheetRow line) {
        List<ColumnHeading> headings =
                new ArrayList<>(line.cells().stream().map(ColumnHeading::of).toList());
        // Accept a header that starts with "# ", as NumPy writes it.
        if (line.cell(0).startsWith("# ") && !isHeader(headings)) {
            headings.set(0, ColumnHeading.of(line.cell(0).substring(2)));
        }
        // A column i that is followed by j is a member's first node, and not its moment of inertia I.
        for (int k = 0; k + 1 < headings.size() && symbols.isEmpty(); k++) {
            if (headings.get(k).word().equals("i") && headings.get(k + 1).word().equals("j")) {
                headings.set(k, ColumnHeading.of("node i"));
            }
        }
        return headings;
    }
}
