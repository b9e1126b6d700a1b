package io.betapoint.model.command;

import io.betapoint.api.Limits;
import io.betapoint.api.Option;
import io.betapoint.api.Spec;
import io.betapoint.api.Spelling;
import io.betapoint.programs.CallFailure;
import io.betapoint.programs.CallFolder;
import io.betapoint.programs.PrintedNumber;
import io.betapoint.programs.ProgramModel;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/**
 * Extracts one output from a file by a regular expression.
 *
 * @param match the first match to take, counted from 1, or {@link #LAST} to take those at the end of the file
 * @param size for an array, the number of consecutive matches to take
 */
record OutputPattern(String name, Path file, Pattern pattern, long match, OptionalInt size, PrintedNumber.Mark mark) {
    private static final long LAST = -1;

    static OutputPattern of(String name, Spec mapping) {
        Map<String, Spec> settings =
                mapping.mapping("the output " + name, List.of("file", "pattern", "match", "size", "decimal"));
        Spec file = settings.get("file");
        Spec size = settings.get("size");
        Spec decimal = settings.get("decimal");
        if (size != null) {
            Option.whole("size", 1, Limits.VARIABLES, "").check(size);
        }
        if (decimal != null) {
            Option.choice("decimal", List.of("point", "comma"), "").check(decimal);
        }
        return new OutputPattern(
                name,
                file == null ? CallFolder.STDOUT : ProgramModel.file(file, "the file of " + name),
                pattern(settings.getOrDefault("pattern", Spec.of("\\S+"))),
                match(settings.getOrDefault("match", Spec.of("first"))),
                size == null ? OptionalInt.empty() : OptionalInt.of((int) size.whole("size", 1)),
                decimal == null
                        ? PrintedNumber.Mark.EITHER
                        : PrintedNumber.Mark.valueOf(decimal.text("decimal").toUpperCase(Locale.ROOT)));
    }

    private static Pattern pattern(Spec text) {
        try {
            Pattern pattern = Pattern.compile(text.text("pattern"), Pattern.MULTILINE);
            if (pattern.matcher("").groupCount() > 1) {
                throw text.error("the pattern " + text
                        + " has several groups; keep one for the number, and write (?:...) for the rest");
            }
            return pattern;
        } catch (PatternSyntaxException e) {
            throw text.error("the pattern " + text + " is no regular expression: " + e.getDescription());
        }
    }

    private static long match(Spec which) {
        if (which.isNumber()) {
            return which.whole("match", 1);
        }
        return switch (which.text("match")) {
            case "first" -> 1;
            case "last" -> LAST;
            default -> throw which.error("match must be first, last or a number from 1, but is " + which);
        };
    }

    List<PrintedNumber> find(String text) throws CallFailure {
        int wanted = size.orElse(1);
        Deque<String> latest = new ArrayDeque<>();
        long needed = match == LAST ? wanted : match + wanted - 1;
        long found = 0;
        try {
            Matcher matcher = pattern.matcher(text);
            for (; (match == LAST || found < needed) && matcher.find(); found++) {
                latest.addLast(Objects.requireNonNullElse(matcher.group(matcher.groupCount()), ""));
                if (latest.size() > wanted) {
                    latest.removeFirst();
                }
            }
        } catch (StackOverflowError e) {
            throw new CallFailure("the pattern of " + name + " repeats a group too often in " + file
                    + "; write [\\s\\S]*? for any text");
        }
        if (found < needed) {
            throw new CallFailure("the pattern of " + name + ", " + Spelling.quote(pattern.pattern()) + ", has "
                    + (found == 0 ? "no match" : "only " + found + " of " + needed + " matches") + " in " + file);
        }
        List<PrintedNumber> values = new ArrayList<>();
        for (String word : latest) {
            try {
                values.add(PrintedNumber.parse(word, mark));
            } catch (CallFailure e) {
                throw new CallFailure("for " + name + " in " + file + ", " + e.getMessage());
            }
        }
        return values;
    }
}
