package io.betapoint.report.markup;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class HtmlTableTest {
    @Test
    void leavesOutAColumnWithoutContent() {
        String table = new HtmlTable("llr", "name", "unit", "mean")
                .row("a<b", "", "3")
                .row("S")
                .table()
                .toString();
        assertThat(table)
                .contains("<tr><td class=\"l\">a&lt;b</td><td class=\"r\">3</td></tr>")
                .doesNotContain("unit");
    }

    @Test
    void aTableWithoutRowsIsEmpty() {
        assertThat(new HtmlTable("l", "name").table().isEmpty()).isTrue();
    }
}
