package io.betapoint.launcher;

import io.betapoint.api.Monitor;
import java.io.PrintStream;
import java.time.Duration;
import java.util.function.BooleanSupplier;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** Shows a progress bar where there is a terminal to show it on, and passes on the user's wish to stop. */
final class TerminalMonitor implements Monitor {
    private static final int WIDTH = 79;
    private static final long MILLION = 1_000_000;

    private final boolean terminal;
    private final BooleanSupplier cancelled;
    private final PrintStream screen;
    private @Nullable ProgressBar bar;

    TerminalMonitor(boolean terminal, BooleanSupplier cancelled, PrintStream screen) {
        this.terminal = terminal;
        this.cancelled = cancelled;
        this.screen = screen;
    }

    @Override
    public synchronized void progress(String stage, long done, long total) {
        if (!terminal) {
            return;
        }
        if (bar == null || !bar.getTaskName().equals(stage) || done < bar.getCurrent()) {
            clear();
            bar = Bars.start(stage, done, total, screen);
        }
        bar.maxHint(total).stepTo(done);
    }

    @Override
    public boolean cancelled() {
        return cancelled.getAsBoolean();
    }

    synchronized void clear() {
        if (bar != null) {
            bar.close();
            bar = null;

            screen.print("\r\033[K");
        }
    }

    /** A class of its own, so that a process without a terminal runs without the library. */
    private static final class Bars {
        static ProgressBar start(String stage, long done, long total, PrintStream screen) {
            boolean millions = total >= 10 * MILLION;
            return new ProgressBarBuilder()
                    .setTaskName(stage)
                    .setInitialMax(total)
                    .startsFrom(done, Duration.ZERO)
                    .setUnit(millions ? "M" : "", millions ? MILLION : 1)
                    .setStyle(ProgressBarStyle.ASCII)
                    .setUpdateIntervalMillis(200)
                    .setConsumer(new DelegatingProgressBarConsumer(line -> screen.print("\r" + line), WIDTH))
                    .build();
        }
    }
}
