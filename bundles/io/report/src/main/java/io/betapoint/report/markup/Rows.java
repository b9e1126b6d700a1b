package io.betapoint.report.markup;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** An HTML table. A column in which every cell is empty is left out. */
public final class Rows {
    private static final int LONGEST_CELL = 600;

    /** Longer words may break anywhere, so that no name pushes a column off the page. */
    private static final int LONGEST_WORD = 24;

    private final String alignment;
    private final List<String> headings;
    private final List<List<Object>> rows = new ArrayList<>();

    /** One letter for each column: {@code l} to align it left, {@code n} to also keep it on a line, {@code r} right. */
    public Rows(String alignment, String... headings) {
        this.alignment = alignment;
        this.headings = List.of(headings);
    }

    /** Each cell is {@link Markup}, or else text. Those that are missing at the end are empty. */
    public Rows row(Object... cells) {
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
            head.add("th", Markup.clip(headings.get(k), LONGEST_WORD), "class", alignment.substring(k, k + 1));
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
        String text = Markup.clip(content.toString(), LONGEST_CELL);
        boolean breaks = Arrays.stream(text.split(" ")).anyMatch(word -> word.length() > LONGEST_WORD);
        return Markup.of("td", text, "class", breaks ? "w" : style);
    }
}
