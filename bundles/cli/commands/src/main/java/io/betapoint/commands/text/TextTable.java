package io.betapoint.commands.text;

import io.betapoint.api.Spelling;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Prints text in aligned columns. A column whose cells are all empty is left out. */
final class TextTable {
    private final String alignment;
    private final List<String[]> rows = new ArrayList<>();

    /** Takes one letter for each column: {@code l} to align it left, {@code r} to align it right. */
    TextTable(String alignment) {
        this.alignment = alignment;
    }

    TextTable row(String... cells) {
        rows.add(Stream.of(cells).map(Spelling::oneLine).toArray(String[]::new));
        return this;
    }

    void write(PrintWriter out) {
        int[] widths = new int[alignment.length()];
        for (String[] row : rows) {
            for (int column = 0; column < row.length; column++) {
                widths[column] = Math.max(widths[column], row[column].length());
            }
        }
        for (String[] row : rows) {
            StringBuilder line = new StringBuilder();
            for (int column = 0; column < row.length; column++) {
                if (widths[column] > 0) {
                    String padding = " ".repeat(widths[column] - row[column].length());
                    line.append("  ")
                            .append(alignment.charAt(column) == 'r' ? padding + row[column] : row[column] + padding);
                }
            }
            out.println(line.toString().stripTrailing());
        }
    }
}
