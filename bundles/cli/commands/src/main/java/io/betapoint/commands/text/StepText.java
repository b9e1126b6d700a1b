package io.betapoint.commands.text;

import io.betapoint.api.design.Optimum;
import io.betapoint.report.Numbers;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Prints a line for each iteration of an optimization as it ends, and one whenever its services change. */
public final class StepText implements Consumer<Optimum.Step> {
    private static final String LINE = "  %5s  %12s  %9s  %11s  %s%n";
    private static final int SHOWN = 4;

    private final String title;
    private final PrintWriter out;
    private List<String> services = List.of();

    public StepText(String title, PrintWriter out) {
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
            out.printf(Locale.ROOT, LINE, "cycle", "objective", "margin", "calls", "design");
        } else {
            now.stream()
                    .filter(each -> !services.contains(each))
                    .forEach(each -> out.println("  now with the " + each));
        }
        services = now;
        String design = step.design().entrySet().stream()
                .limit(SHOWN)
                .map(each -> each.getKey() + " = " + Numbers.significant(each.getValue(), 5))
                .collect(Collectors.joining(", ", "", step.design().size() > SHOWN ? ", ..." : ""));
        out.printf(
                Locale.ROOT,
                LINE,
                step.cycle(),
                Numbers.significant(step.objective(), 7),
                Numbers.fixed(step.margin(), 4),
                String.format(Locale.ROOT, "%,d", step.calls()),
                design);
        out.flush();
    }
}
