package io.betapoint.model.command;

import io.betapoint.api.Option;
import io.betapoint.api.Spec;
import io.betapoint.api.Spelling;
import io.betapoint.numerics.Digest;
import io.betapoint.programs.CallFailure;
import io.betapoint.programs.CallFolder;
import io.betapoint.programs.MatchScanner;
import io.betapoint.programs.PrintedNumber;
import io.betapoint.programs.ProgramModel;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads one output from a file: from the matches of a regular expression, or from a column of a table.
 *
 * @param pattern finds the numbers, or the rows if there is a column
 */
record OutputReading(
        String name,
        Path file,
        Pattern pattern,
        Optional<TableColumn> column,
        MatchSelection selection,
        PrintedNumber.Mark mark) {
    static OutputReading of(String name, Spec mapping) {
        Map<String, Spec> settings = mapping.mapping(
                "the output " + name, List.of("file", "pattern", "column", "skip", "match", "size", "decimal"));
        Spec file = settings.get("file");
        Spec decimal = settings.get("decimal");
        if (decimal != null) {
            Option.choice("decimal", List.of("point", "comma"), "").check(decimal);
        }
        PrintedNumber.Mark mark = decimal == null
                ? PrintedNumber.Mark.EITHER
                : PrintedNumber.Mark.valueOf(decimal.text("decimal").toUpperCase(Locale.ROOT));
        Optional<TableColumn> column = TableColumn.of(settings, mark);
        return new OutputReading(
                name,
                file == null ? CallFolder.STDOUT : ProgramModel.file(file, "the file of " + name),
                column.isPresent() ? TableRows.LINE : pattern(settings.getOrDefault("pattern", Spec.of("\\S+"))),
                column,
                MatchSelection.of(settings),
                mark);
    }

    private static Pattern pattern(Spec text) {
        Pattern pattern = MatchScanner.pattern(text);
        if (pattern.matcher("").groupCount() > 1) {
            throw text.error("the pattern " + text
                    + " has several groups; keep one for the number, and write (?:...) for the rest");
        }
        return pattern;
    }

    void addTo(Digest digest) {
        digest.add(file.toString())
                .add(column.map(TableColumn::identity).orElse(pattern.pattern()))
                .add(selection.identity() + " " + mark + (column.isPresent() ? " column" : ""));
    }

    /** Whether the output comes from a whole history, whose file may be too large to hold. */
    boolean isStreamed() {
        return column.isPresent() || selection.extreme().isPresent();
    }

    List<PrintedNumber> find(MatchScanner scanner) throws IOException, CallFailure {
        Words words = column.isPresent()
                ? new TableRows(scanner, column.get(), name + " in " + file)::next
                : () -> nextMatch(scanner);
        return selection.extreme().isPresent()
                ? List.of(extreme(words, scanner, selection.extreme().get()))
                : consecutive(words, scanner);
    }

    private @Nullable String nextMatch(MatchScanner scanner) throws IOException, CallFailure {
        if (!scanner.next()) {
            return null;
        }
        if (isStreamed() && scanner.endsTheText()) {
            throw new CallFailure("for " + name + " in " + file + ", line " + scanner.lineNumber()
                    + " has no line end, so its number may be cut off");
        }
        return scanner.group();
    }

    private PrintedNumber extreme(Words words, MatchScanner scanner, MatchSelection.Extreme extreme)
            throws IOException, CallFailure {
        PrintedNumber best = null;
        for (String word = words.next(); word != null; word = words.next()) {
            best = extreme.of(best, parse(new Word(word, scanner.lineNumber())));
        }
        if (best == null) {
            throw tooFew(0, 1);
        }
        return best;
    }

    private List<PrintedNumber> consecutive(Words words, MatchScanner scanner) throws IOException, CallFailure {
        int wanted = selection.size().orElse(1);
        boolean last = selection.first() == MatchSelection.LAST;
        long needed = last ? wanted : selection.first() + wanted - 1;
        Deque<Word> latest = new ArrayDeque<>();
        long found = 0;
        for (; last || found < needed; found++) {
            String word = words.next();
            if (word == null) {
                break;
            }
            latest.addLast(new Word(word, scanner.lineNumber()));
            if (latest.size() > wanted) {
                latest.removeFirst();
            }
        }
        if (found < needed) {
            throw tooFew(found, needed);
        }
        List<PrintedNumber> values = new ArrayList<>();
        for (Word word : latest) {
            values.add(parse(word));
        }
        return values;
    }

    private CallFailure tooFew(long found, long needed) {
        return new CallFailure(
                column.isPresent()
                        ? "for " + name + " in " + file + ", there are only " + found + " of " + needed + " rows"
                        : "the pattern of " + name + ", " + Spelling.quote(pattern.pattern()) + ", has "
                                + (found == 0 ? "no match" : "only " + found + " of " + needed + " matches") + " in "
                                + file);
    }

    private PrintedNumber parse(Word word) throws CallFailure {
        try {
            return PrintedNumber.parse(word.text(), mark);
        } catch (CallFailure e) {
            throw new CallFailure(
                    "for " + name + " in " + file + ", " + e.getMessage() + " (line " + word.line() + ")");
        }
    }

    private record Word(String text, long line) {}

    /** The numbers of a file in their order, as text, and then null. */
    private interface Words {
        @Nullable
        String next() throws IOException, CallFailure;
    }
}
