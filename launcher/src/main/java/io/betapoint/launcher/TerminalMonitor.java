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

/** Shows notices on stderr, and a progress bar if that is a terminal. It tells an analysis of Ctrl-C. */
final class TerminalMonitor implements Monitor {
    /** One less than the 80 columns of a standard terminal, so that the line never wraps. */
    private static final int BAR_COLUMNS = 79;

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
    public synchronized void notice(String message) {
        clear();
        screen.println("betapoint: " + message);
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

    /** Keeps the use of the optional progress bar library in one class, which is loaded only when a bar is drawn. */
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
                    .setConsumer(new DelegatingProgressBarConsumer(line -> screen.print("\r" + line), BAR_COLUMNS))
                    .build();
        }
    }
}
