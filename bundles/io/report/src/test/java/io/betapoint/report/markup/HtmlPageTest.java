package io.betapoint.report.markup;

import static org.assertj.core.api.Assertions.assertThat;

import io.betapoint.api.Status;
import org.junit.jupiter.api.Test;

class HtmlPageTest {
    @Test
    void hasItsStatusInTheTitleAndNoEmptySection() {
        String html = new HtmlPage("report", "R < S", Status.APPROXIMATE, new Markup())
                .section("Notes", new Markup())
                .section("Inputs", Markup.of("p", "R"))
                .html();
        assertThat(html)
                .contains("<title>R &lt; S: approximate</title>", "<h2>Inputs</h2>", "default-src 'none'")
                .doesNotContain("<h2>Notes");
    }
}
