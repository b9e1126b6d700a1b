package io.betapoint.programs;

import io.betapoint.api.Spec;
import io.betapoint.numerics.Digest;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The setting {@code fails_on}: text in a log that marks a call as failed, whatever the program's exit status. */
final class FailurePatterns {
    /** A message quotes this much on each side of the match, which is two lines of a terminal. */
    private static final int QUOTED_CHARACTERS = 160;

    private final List<LogPattern> patterns = new ArrayList<>();

    /** Takes a pattern, a mapping of a pattern and its file, or a list of either. */
    FailurePatterns(@Nullable Spec setting, InputDeck deck) {
        if (setting != null) {
            (setting.isList() ? setting.list("fails_on") : List.of(setting)).forEach(entry -> add(entry, deck));
        }
    }

    private void add(Spec entry, InputDeck deck) {
        Map<String, Spec> keys =
                entry.isMapping() ? entry.mapping("fails_on", List.of("pattern", "file")) : Map.of("pattern", entry);
        Spec text = keys.get("pattern");
        if (text == null) {
            throw entry.error("fails_on has no pattern; write fails_on: {file: run.log, pattern: 'not converged'}");
        }
        Pattern pattern = MatchScanner.pattern(text);
        if (pattern.matcher("\n").find()) {
            throw text.error("the pattern " + text + " matches an empty line, so every call would fail");
        }
        Spec name = keys.get("file");
        if (name == null) {
            patterns.add(new LogPattern(CallFolder.STDERR, pattern));
            patterns.add(new LogPattern(CallFolder.STDOUT, pattern));
            return;
        }
        Path file = InputDeck.inside(name, "the file of fails_on");
        if (deck.isGiven(file)) {
            throw name.error(file + " is also among the files, so an old log could be read; take it from there");
        }
        patterns.add(new LogPattern(file, pattern));
    }

    /** Adds nothing for a model without patterns, so that its journal keeps its identity. */
    void addToIdentity(Map<String, String> identity) {
        if (!patterns.isEmpty()) {
            Digest digest = new Digest();
            patterns.forEach(each ->
                    digest.add(each.file().toString()).add(each.pattern().pattern()));
            identity.put("fails_on", digest.text());
        }
    }

    /** A log that is missing fails the call too, since a misspelt name would otherwise let every call pass. */
    void check(CallFolder folder) throws IOException, CallFailure {
        for (LogPattern each : patterns) {
            try (MatchScanner log = folder.scan(each.file(), each.pattern())) {
                if (log.next()) {
                    throw new CallFailure("line " + log.lineNumber() + " of " + each.file() + " matches fails_on: '"
                            + log.line(QUOTED_CHARACTERS)
                                    .replaceAll("\\p{Cc}", " ")
                                    .strip() + "'");
                }
            }
        }
    }

    private record LogPattern(Path file, Pattern pattern) {}
}
