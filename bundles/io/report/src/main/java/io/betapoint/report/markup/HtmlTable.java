package io.betapoint.report.markup;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** An HTML table. A column in which every cell is empty is left out. */
public final class HtmlTable {
    /** Bounds the height of a row. It is about a paragraph, more than any ordinary cell holds. */
    private static final int MAX_CELL_LENGTH = 600;

    /** Longer words may break anywhere, so that no name pushes a column off the page. */
    private static final int MAX_WORD_LENGTH = 24;

    private final String alignment;
    private final List<String> headings;
    private final List<List<Object>> rows = new ArrayList<>();

    /**
     * Takes one letter for each column: {@code l} for left, {@code n} for left without wrapping, {@code r} for right.
     */
    public HtmlTable(String alignment, String... headings) {
        this.alignment = alignment;
        this.headings = List.of(headings);
    }

    /** Adds a row, whose cells are {@link Markup} or text. Cells missing at the end are empty. */
    public HtmlTable row(Object... cells) {
        rows.add(IntStream.range(0, headings.size())
                .mapToObj(k -> k < cells.length ? cells[k] : "")
                .toList());
        return this;
    }

    public Markup table() {
        int[] used = IntStream.range(0, headings.size())
                .filter(k ->
                        rows.stream().anyMatch(row -> !row.get(k).toString().isEmpty()))
                .toArray();
        Markup head = new Markup();
        for (int k : used) {
            head.add("th", Markup.clip(headings.get(k), MAX_WORD_LENGTH), "class", alignment.substring(k, k + 1));
        }
        Markup body = new Markup();
        for (List<Object> row : rows) {
            Markup cells = new Markup();
            for (int k : used) {
                cells.add(cell(row.get(k), alignment.substring(k, k + 1)));
            }
            body.add("tr", cells).text("\n");
        }
        Markup table = Markup.of("thead", Markup.of("tr", head)).add("tbody", body);
        return rows.isEmpty() ? new Markup() : Markup.of("div", Markup.of("table", table), "class", "table");
    }

    private static Markup cell(Object content, String style) {
        if (content instanceof Markup markup) {
            return Markup.of("td", markup, "class", style);
        }
        String text = Markup.clip(content.toString(), MAX_CELL_LENGTH);
        if (style.equals("n") && !text.isEmpty()) {
            // On a narrow page the cell wraps after all, and a browser would break a number at its exponent's sign.
            Markup words = new Markup();
            Arrays.stream(text.split(" ", -1))
                    .forEach(word -> words.text(words.isEmpty() ? "" : " ").add("span", word));
            return Markup.of("td", words, "class", style);
        }
        boolean breaks = Arrays.stream(text.split(" ")).anyMatch(word -> word.length() > MAX_WORD_LENGTH);
        return Markup.of("td", text, "class", breaks ? "w" : style);
    }
}
