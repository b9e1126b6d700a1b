package io.betapoint.programs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MatchScannerTest {
    private static final int STEPS = 150_000;

    /** Fills the window several times. Step k is on line 2k + 1, and its value follows on the next. */
    private static final String LOG = IntStream.range(0, STEPS)
            .mapToObj(k -> "step " + k + " of the analysis\r\n  u = " + k + "\r\n")
            .collect(Collectors.joining());

    private static MatchScanner scanner(String text, String pattern) {
        return new MatchScanner(new StringReader(text), Pattern.compile(pattern, Pattern.MULTILINE), "log");
    }

    @ParameterizedTest
    @ValueSource(strings = {"^step (\\d+)", "analysis\\n +u = (\\d+)$", "(?<=step )\\d+"})
    void findsEachMatchOnceAndKnowsItsLine(String pattern) throws IOException, CallFailure {
        MatchScanner scanner = scanner(LOG, pattern);
        List<String> found = new ArrayList<>();
        while (scanner.next()) {
            found.add(scanner.group() + "@" + scanner.lineNumber());
        }
        assertThat(found)
                .isEqualTo(IntStream.range(0, STEPS)
                        .mapToObj(k -> k + "@" + (2 * k + 1))
                        .toList());
    }

    @Test
    void findsOneMatchAtTheEndOfALongText() throws IOException, CallFailure {
        MatchScanner scanner = scanner(LOG + "\n  it diverged here", "\\s*it diverged");
        assertThat(scanner.next()).isTrue();
        assertThat(scanner.lineNumber()).isEqualTo(2L * STEPS + 2);
        assertThat(scanner.line(100)).isEqualTo("  it diverged here");
        assertThat(scanner.next()).isFalse();
    }

    @Test
    void refusesAMatchThatTheWindowWouldCut() {
        assertThatThrownBy(() -> scanner(LOG, "[\\s\\S]*u = (\\d+)").next())
                .hasMessageContaining("runs over more than");
    }
}
