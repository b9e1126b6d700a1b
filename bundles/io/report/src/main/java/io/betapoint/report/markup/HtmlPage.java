package io.betapoint.report.markup;

import io.betapoint.api.Status;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;

/** A complete HTML document. It has no script, and its security policy forbids the browser to run or fetch anything. */
public final class HtmlPage {
    /** A few lines of heading, so that a long name cannot push the verdict off the first screen. */
    private static final int MAX_TITLE_LENGTH = 200;

    private final String title;
    private final String status;
    private final Markup body = new Markup();

    public HtmlPage(String kind, String title, Status status, Markup verdict) {
        this(kind, title, status.toString(), verdict);
    }

    /** Takes the words that follow the title in a browser's tab, and stand at the foot of each printed page. */
    public HtmlPage(String kind, String title, String status, Markup verdict) {
        this.title = Markup.clip(title, MAX_TITLE_LENGTH);
        this.status = status;
        body.add("header", Markup.of("p", kind, "class", "kind").add("h1", this.title))
                .add(verdict);
    }

    /** Adds a section, unless its content is empty. */
    public HtmlPage section(String heading, Markup content) {
        return section(new Markup().text(heading), content);
    }

    /**
     * Adds a section with a status label in its heading, so that a screenshot of the section still shows the status.
     */
    public HtmlPage section(String heading, Markup tag, Markup content) {
        return section(new Markup().text(heading + " ").add(tag), content);
    }

    private HtmlPage section(Markup heading, Markup content) {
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
        try (InputStream in = Objects.requireNonNull(HtmlPage.class.getResourceAsStream("report.css"))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
