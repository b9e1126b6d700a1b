package io.betapoint.commands.text;

import io.betapoint.api.design.Optimum;
import io.betapoint.report.NumberText;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Prints a line for each iteration of an optimization, and another whenever a service has been replaced. */
public final class IterationPrinter implements Consumer<Optimum.Step> {
    private static final String LINE_FORMAT = "  %5s  %12s  %9s  %11s  %s%n";

    /** The design variables shown for an iteration, so that it stays on one line. */
    private static final int MAX_VARIABLES = 4;

    private final String title;
    private final PrintWriter out;
    private List<String> services = List.of();

    public IterationPrinter(String title, PrintWriter out) {
        this.title = title;
        this.out = out;
    }

    @Override
    public void accept(Optimum.Step step) {
        List<String> now = step.services().stream()
                .map(each -> (each.kind() + " " + each.name() + " of " + each.bundle() + " " + each.version()).strip())
                .toList();
        if (services.isEmpty()) {
            out.println(title);
            out.println();
            out.printf(Locale.ROOT, LINE_FORMAT, "cycle", "objective", "margin", "calls", "design");
        } else {
            now.stream()
                    .filter(each -> !services.contains(each))
                    .forEach(each -> out.println("  now with the " + each));
        }
        services = now;
        String design = step.design().entrySet().stream()
                .limit(MAX_VARIABLES)
                .map(each -> each.getKey() + " = " + NumberText.significant(each.getValue(), 5))
                .collect(Collectors.joining(", ", "", step.design().size() > MAX_VARIABLES ? ", ..." : ""));
        out.printf(
                Locale.ROOT,
                LINE_FORMAT,
                step.cycle(),
                NumberText.significant(step.objective(), 7),
                NumberText.fixed(step.margin(), 4),
                String.format(Locale.ROOT, "%,d", step.calls()),
                design);
        out.flush();
    }
}
