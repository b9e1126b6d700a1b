package io.betapoint.commands.text;

import io.betapoint.api.Option;
import io.betapoint.api.ServiceInfo;
import java.io.PrintWriter;
import java.util.List;
import java.util.stream.Collectors;

/** Prints the result of {@code list}. The services must be sorted by kind and name, with the highest ranking first. */
public final class ServicesText {
    private ServicesText() {}

    public static void write(List<ServiceInfo> services, PrintWriter out) {
        int width = services.stream()
                .mapToInt(service -> service.name().length())
                .max()
                .orElse(0);
        String indent = " ".repeat(width + 4);
        ServiceInfo last = null;
        for (ServiceInfo service : services) {
            boolean sameKind = last != null && last.kind().equals(service.kind());
            if (!sameKind) {
                out.println((last == null ? "" : System.lineSeparator()) + (service.kind() + "s").replace("ys", "ies"));
            }
            String suffix = service.isDefault() ? " (default)" : "";
            if (last != null && sameKind && last.name().equals(service.name())) {
                suffix = " (outranked)";
            }
            out.println("  " + service.name()
                    + " ".repeat(width + 2 - service.name().length()) + service.summary() + suffix);
            if (!service.parameterSets().isEmpty()) {
                out.println(indent
                        + service.parameterSets().stream().map(String::valueOf).collect(Collectors.joining("; or ")));
            }
            for (Option option : service.options()) {
                out.println(indent + "--set " + option.name() + ": " + option.allowed()
                        + option.defaultValue()
                                .map(value -> ", default " + value)
                                .orElse(""));
                out.println(indent + "    " + option.help());
            }
            out.println(indent + "[" + service.bundle() + " " + service.version() + "]");
            last = service;
        }
    }
}
