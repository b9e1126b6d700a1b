package io.betapoint.coordinator.journal;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Encodes text and numbers as the tab-separated fields of one line, and decodes them without loss. */
public final class RecordFields {
    private RecordFields() {}

    public static String join(String... fields) {
        return Arrays.stream(fields)
                .map(field -> field.replace("%", "%25")
                        .replace("\t", "%09")
                        .replace("\n", "%0A")
                        .replace("\r", "%0D"))
                .collect(Collectors.joining("\t"));
    }

    public static List<String> split(String line) {
        return Arrays.stream(line.split("\t", -1))
                .map(field -> field.replace("%09", "\t")
                        .replace("%0A", "\n")
                        .replace("%0D", "\r")
                        .replace("%25", "%"))
                .toList();
    }

    /** Reads fields that are in turn a name and its value. */
    static Map<String, String> pairs(List<String> fields) {
        Map<String, String> pairs = new HashMap<>();
        for (int k = 0; k + 1 < fields.size(); k += 2) {
            pairs.put(fields.get(k), fields.get(k + 1));
        }
        return pairs;
    }

    public static String ofNumbers(double[] numbers) {
        return Arrays.stream(numbers).mapToObj(Double::toString).collect(Collectors.joining(" "));
    }

    public static double[] numbers(String field) {
        return field.isEmpty()
                ? new double[0]
                : Arrays.stream(field.split(" ", -1))
                        .mapToDouble(Double::parseDouble)
                        .toArray();
    }

    public static String ofRows(double[][] rows) {
        return Arrays.stream(rows).map(RecordFields::ofNumbers).collect(Collectors.joining(";"));
    }

    public static double[][] rows(String field) {
        return field.isEmpty()
                ? new double[0][]
                : Arrays.stream(field.split(";", -1)).map(RecordFields::numbers).toArray(double[][]::new);
    }
}
