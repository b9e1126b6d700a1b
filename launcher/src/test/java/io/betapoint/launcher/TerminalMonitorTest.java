package io.betapoint.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import org.junit.jupiter.api.Test;

class TerminalMonitorTest {
    private static String screenAfterProgress(boolean terminal) {
        ByteArrayOutputStream screen = new ByteArrayOutputStream();
        TerminalMonitor monitor = new TerminalMonitor(terminal, () -> false, new PrintStream(screen, true));
        monitor.progress("sampling", 10_000_000, 100_000_000);
        monitor.progress("sampling", 50_000_000, 100_000_000);
        monitor.clear();
        return screen.toString();
    }

    @Test
    void drawsABarOnATerminalAndErasesIt() {
        assertThat(screenAfterProgress(true))
                .contains("sampling", "50%", "50/100M")
                .endsWith("\r\033[K");
    }

    @Test
    void writesNothingToAPipe() {
        assertThat(screenAfterProgress(false)).isEmpty();
    }
}
