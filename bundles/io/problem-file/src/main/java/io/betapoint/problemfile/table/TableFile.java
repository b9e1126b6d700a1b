package io.betapoint.problemfile.table;

import io.betapoint.api.Place;
import io.betapoint.api.Spec;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A table as a problem file names it: by its path, or as {@code {table: PATH, sheet: Loads, decimal: comma}}.
 *
 * @param sheet the name of a workbook's sheet, if one is given
 * @param decimal the decimal mark, if it is declared
 */
public record TableFile(Path path, Optional<Spec> sheet, Optional<Character> decimal, Optional<Charset> encoding) {
    private static final List<String> KEYS = List.of("table", "sheet", "decimal", "encoding");

    public static boolean isNamedBy(Spec value) {
        Spec path = value.isMapping() ? value.mapping("").get("table") : value;
        return path != null && !path.isNull() && !path.isList() && !path.isMapping();
    }

    /** Returns the entries of a list. A single table may be named without the list's brackets. */
    public static List<Spec> entries(Spec value, String key) {
        return isNamedBy(value) ? List.of(value) : value.list(key);
    }

    public static TableFile of(Spec value, Path problemFile) {
        if (!isNamedBy(value)) {
            throw value.error("a table must be a path, or as in {table: loads.csv, decimal: comma}, but is " + value);
        }
        Map<String, Spec> keys = value.isMapping() ? value.mapping("a table", KEYS) : Map.of();
        return new TableFile(
                path(keys.getOrDefault("table", value), problemFile),
                Optional.ofNullable(keys.get("sheet")),
                Optional.ofNullable(keys.get("decimal")).map(TableFile::decimal),
                Optional.ofNullable(keys.get("encoding")).map(TableFile::encoding));
    }

    private static Path path(Spec name, Path problemFile) {
        try {
            // Accept backslashes, so that a problem file written on Windows works on any system.
            Path path = problemFile.resolveSibling(name.text("a table").replace('\\', '/'));
            if (!Files.isRegularFile(path)) {
                throw name.error("there is no table " + name + "; name a CSV, TSV or .xlsx file, by its path from the"
                        + " folder of the problem file");
            }
            return path;
        } catch (InvalidPathException e) {
            throw name.error(name + " is not a path: " + e.getReason());
        }
    }

    private static char decimal(Spec mark) {
        return switch (mark.text("decimal")) {
            case "point", "." -> '.';
            case "comma", "," -> ',';
            default -> throw mark.error("decimal must be point or comma, but is " + mark);
        };
    }

    private static Charset encoding(Spec name) {
        try {
            return Charset.forName(name.text("encoding"));
        } catch (IllegalArgumentException e) {
            throw name.error("unknown encoding " + name + "; write one such as windows-1250 or Shift_JIS");
        }
    }

    public Place place(long line) {
        return new Place(path.toString(), (int) line);
    }
}
