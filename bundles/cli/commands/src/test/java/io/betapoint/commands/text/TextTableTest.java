package io.betapoint.commands.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;

class TextTableTest {
    @Test
    void alignsColumnsAndDropsAnEmptyOne() {
        StringWriter text = new StringWriter();
        new TextTable("llr")
                .row("name", "", "value")
                .row("R", "", "1.5")
                .row("longer")
                .write(new PrintWriter(text));
        assertThat(text.toString().lines()).containsExactly("  name    value", "  R         1.5", "  longer");
    }
}
