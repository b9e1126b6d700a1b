package io.betapoint.report.markup;

import io.betapoint.api.Status;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;

/** A whole document. It has no script, and forbids the browser to run or fetch anything. */
public final class Page {
    private static final int LONGEST_TITLE = 200;

    private final String title;
    private final Status status;
    private final Markup body = new Markup();

    public Page(String kind, String title, Status status, Markup verdict) {
        this.title = Markup.clip(title, LONGEST_TITLE);
        this.status = status;
        body.add("header", Markup.of("p", kind, "class", "kind").add("h1", this.title))
                .add(verdict);
    }

    /** Leaves out a section that has nothing to show. */
    public Page section(String heading, Markup content) {
        return section(new Markup().text(heading), content);
    }

    /** With a label of trust in its heading, which goes along when a figure is cut out for a slide. */
    public Page section(String heading, Markup tag, Markup content) {
        return section(new Markup().text(heading + " ").add(tag), content);
    }

    private Page section(Markup heading, Markup content) {
        if (!content.isEmpty()) {
            body.text("\n").add("section", Markup.of("h2", heading).add(content));
        }
        return this;
    }

    public String html() {
        return """
                <!DOCTYPE html>
                <html lang="en">
                <head>
                <meta charset="utf-8">
                <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
                <meta name="viewport" content="width=device-width, initial-scale=1">
                %s
                <style>
                %s@page { @bottom-left { content: "Betapoint report: %s"; font: 9pt sans-serif; } }
                </style>
                </head>
                %s
                </html>
                """.formatted(Markup.of("title", title + ": " + status), style(), status, Markup.of("body", body));
    }

    private static String style() {
        try (InputStream in = Objects.requireNonNull(Page.class.getResourceAsStream("report.css"))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
