package io.betapoint.model.command;

import io.betapoint.api.Spelling;
import io.betapoint.programs.CallFailure;
import io.betapoint.programs.MatchScanner;
import io.betapoint.programs.PrintedNumber;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads one column of a table, row by row. Text before the first row is a header. From there on, each line but a
 * comment must be a whole row, since an extreme over the rows that happen to be readable could be too small.
 */
final class TableRows {
    static final Pattern LINE = Pattern.compile("[^\\n]+");

    /** The tags of XML count as comments, since OpenSees's XML recorders put plain rows between them. */
    private static final Pattern COMMENT = Pattern.compile("[#%!<]+|//+");

    private final MatchScanner lines;
    private final TableColumn column;
    private final String source;

    /** For each number of columns, the first line of the header that might be a row of that many. */
    private final Map<Integer, Long> doubtfulLines = new HashMap<>();

    private List<String> headings = List.of();
    private boolean hasText;
    private int width;
    private int index;

    /** The scanner must find {@link #LINE}. */
    TableRows(MatchScanner lines, TableColumn column, String source) {
        this.lines = lines;
        this.column = column;
        this.source = source;
    }

    /** Returns the column's text in the next row, or null after the last. */
    @Nullable
    String next() throws IOException, CallFailure {
        while (lines.next()) {
            String line = lines.group().strip();
            hasText |= !line.isEmpty();
            if (line.isEmpty() || lines.lineNumber() <= column.skip().orElse(0)) {
                continue;
            }
            Matcher comment = COMMENT.matcher(line);
            if (comment.lookingAt()) {
                if (width == 0) {
                    noteHeadings(split(line.substring(comment.end())));
                }
                continue;
            }
            List<String> cells = split(line);
            if (width > 0 || startsTheRows(cells)) {
                return cell(cells);
            }
        }
        if (width == 0) {
            throw failure(whyNoRows());
        }
        return null;
    }

    private String cell(List<String> cells) throws CallFailure {
        if (cells.size() != width) {
            throw failure("line " + lines.lineNumber() + " has " + columns(cells.size()) + ", but the first row has "
                    + width + ": " + Spelling.quote(lines.group().strip()));
        }
        if (lines.endsTheText()) {
            throw failure("line " + lines.lineNumber() + " has no line end, so the table may be cut off");
        }
        return cells.get(index);
    }

    private void noteHeadings(List<String> cells) {
        if (column.hasHeading() && cells.contains(column.heading())) {
            headings = cells;
        }
    }

    /** Decides whether a line is the first row, and if so fixes the width of the table and the column's place. */
    private boolean startsTheRows(List<String> cells) throws CallFailure {
        int place = column.hasHeading()
                ? headings.indexOf(column.heading())
                : column.number() > 0 ? column.number() - 1 : cells.size() + column.number();
        boolean inside = place >= 0 && place < cells.size();
        boolean likeARow =
                PrintedNumber.resembles(cells.get(0)) || (inside && PrintedNumber.resembles(cells.get(place)));
        boolean starts = cells.stream().allMatch(cell -> cell.isEmpty() || PrintedNumber.resembles(cell))
                || (column.hasHeading()
                        ? likeARow && cells.size() == headings.size()
                        : column.skip().isPresent());
        if (!starts) {
            noteHeadings(cells);
            if (likeARow) {
                doubtfulLines.putIfAbsent(cells.size(), lines.lineNumber());
            }
            return false;
        }
        if (column.hasHeading()) {
            checkHeadings(cells.size());
        } else if (!inside) {
            throw failure("line " + lines.lineNumber() + " has " + columns(cells.size()) + ", and so no column "
                    + column.number());
        } else if (doubtfulLines.containsKey(cells.size())) {
            throw failure("line " + doubtfulLines.get(cells.size())
                    + " may be a header or a row; say with skip how many lines come before the rows");
        }
        width = cells.size();
        index = place;
        return true;
    }

    private void checkHeadings(int cells) throws CallFailure {
        String heading = Spelling.quote(column.heading());
        if (headings.isEmpty()) {
            throw failure("no column above line " + lines.lineNumber() + " has the heading " + heading);
        }
        if (headings.size() != cells) {
            throw failure("there are " + headings.size() + " headings, but line " + lines.lineNumber() + " has "
                    + columns(cells));
        }
        if (headings.indexOf(column.heading()) != headings.lastIndexOf(column.heading())) {
            throw failure("several columns have the heading " + heading + "; give the column's number");
        }
    }

    private String whyNoRows() {
        if (!hasText) {
            return "the file is empty";
        }
        if (column.hasHeading() && headings.isEmpty()) {
            return "no column has the heading " + Spelling.quote(column.heading());
        }
        return "there is no row of numbers"
                + (column.hasHeading() || column.skip().isPresent()
                        ? ""
                        : "; if the rows hold text too, say with skip how many lines come before them");
    }

    /** Splits at semicolons, or else at commas, or else at blanks, but never between double quotes. */
    private List<String> split(String line) {
        char separator = line.indexOf(';') >= 0 ? ';' : line.indexOf(',') >= 0 && !column.decimalComma() ? ',' : ' ';
        List<String> cells = new ArrayList<>();
        StringBuilder cell = new StringBuilder();
        boolean quoted = false;
        for (int k = 0; k < line.length(); k++) {
            char each = line.charAt(k);
            if (each == '"') {
                quoted = !quoted;
            } else if (quoted || (separator == ' ' ? !Character.isWhitespace(each) : each != separator)) {
                cell.append(each);
            } else if (separator != ' ' || !cell.isEmpty()) {
                cells.add(cell.toString().strip());
                cell.setLength(0);
            }
        }
        // A separator at the end of a line opens no further column.
        if (!cell.isEmpty() || cells.isEmpty()) {
            cells.add(cell.toString().strip());
        }
        return cells;
    }

    private static String columns(int count) {
        return count + (count == 1 ? " column" : " columns");
    }

    private CallFailure failure(String reason) {
        return new CallFailure("for " + source + ", " + reason);
    }
}
