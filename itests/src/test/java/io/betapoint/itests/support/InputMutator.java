package io.betapoint.itests.support;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Makes seeded random changes to valid input, such as typos, bad pastes, wrong encodings and truncation. */
public final class InputMutator {
    private static final Pattern TOKEN = Pattern.compile("[\\p{L}_$]+|\\d[\\d.]*(e-?\\d+)?|\\S");
    private static final Pattern VALUE = Pattern.compile("\\{[^{}]*}|\\[[^\\[\\]]*]|(?<=: )[^,{}\\[\\]\n]+|[^,;\t\n]+");
    private static final List<String> NUMBERS = List.of(
            "0",
            "-0",
            "-1",
            "1",
            "2",
            "0.5",
            "1e-320",
            "1e308",
            "-1e308",
            "1e999",
            "1e9999999999",
            "1e-9999999999%",
            "2147483648",
            "999999999",
            "99999999999999999999",
            "1,234",
            "1.234,5",
            "1 000",
            "5%",
            "0%",
            "0/0",
            "1/0",
            "\u0663",
            "1..3",
            "3..1",
            "1..999999999");
    private static final List<String> PIECES = List.of(
            "",
            " ",
            "\n",
            "\r",
            "\t",
            "\0",
            "\"",
            "'",
            ",",
            ";",
            ":",
            ": ",
            "|",
            "#",
            "%",
            "\\",
            "$",
            "-",
            "- ",
            "?",
            "..",
            "(",
            ")",
            "[",
            "]",
            "{",
            "}",
            "[]",
            "{}",
            "[[]]",
            "[null]",
            "{a: b}",
            "null",
            "~",
            "true",
            ".inf",
            ".nan",
            "*a",
            "&a ",
            "!!map ",
            "<<",
            "---\n",
            "%YAML 9.9\n",
            "\"\\U99999999\"",
            "\"\\0\"",
            "\"\\x\"",
            "i",
            "pi",
            "all",
            "x[0]",
            "sum(i=1..",
            "if(",
            "max(",
            "not ",
            "^",
            "<=",
            "=",
            "sep=",
            "#REF!",
            "\u00a0",
            "\u2212",
            "\u00b2",
            "\u0085",
            "\u2028",
            "\ufeff",
            "\uffff",
            "\ud83d\ude00",
            "(".repeat(300),
            "-".repeat(300),
            "9".repeat(400),
            "1,".repeat(300));
    private static final List<String> ENCODINGS = List.of("UTF-16", "UTF-16LE", "UTF-32", "windows-1252");

    private final SplittableRandom random;

    public InputMutator(long seed) {
        random = new SplittableRandom(seed);
    }

    public <T> T pick(List<T> items) {
        return items.get(random.nextInt(items.size()));
    }

    /** Usually makes just one change, so that the input gets past the reader's first checks. */
    public String text(String valid) {
        String text = valid;
        do {
            text = change(text);
        } while (random.nextInt(3) == 0);
        return text;
    }

    public byte[] bytes(String valid) {
        byte[] bytes = text(valid).getBytes(Charset.forName(random.nextInt(10) == 0 ? pick(ENCODINGS) : "UTF-8"));
        if (bytes.length > 0 && random.nextInt(20) == 0) {
            bytes[random.nextInt(bytes.length)] = (byte) random.nextInt(256);
        }
        return random.nextInt(30) == 0 ? Arrays.copyOf(bytes, random.nextInt(bytes.length + 1)) : bytes;
    }

    private String change(String text) {
        List<MatchResult> tokens = TOKEN.matcher(text).results().toList();
        List<MatchResult> values = VALUE.matcher(text).results().toList();
        List<MatchResult> numbers = tokens.stream()
                .filter(token -> Character.isDigit(token.group().charAt(0)))
                .toList();
        if (numbers.isEmpty() || values.isEmpty()) {
            return text + pick(PIECES);
        }
        int at = random.nextInt(text.length());
        return switch (random.nextInt(10)) {
            case 0, 1 -> replace(text, pick(numbers), pick(NUMBERS));
            case 2 -> replace(text, pick(tokens), pick(PIECES));
            case 3 -> replace(text, pick(tokens), pick(tokens).group());
            case 4 -> replace(text, pick(values), pick(random.nextBoolean() ? PIECES : NUMBERS));
            case 5 -> replace(text, pick(values), pick(values).group());
            case 6 -> text.substring(0, at) + pick(PIECES) + text.substring(at);
            case 7 -> text.substring(0, at) + text.substring(Math.min(text.length(), at + 1 + random.nextInt(12)));
            default -> moveLine(text);
        };
    }

    private String moveLine(String text) {
        List<String> lines = new ArrayList<>(text.lines().toList());
        int from = random.nextInt(lines.size());
        String line = random.nextBoolean() ? lines.remove(from) : lines.get(from);
        if (random.nextBoolean()) {
            lines.add(random.nextInt(lines.size() + 1), line);
        }
        return String.join("\n", lines);
    }

    private static String replace(String text, MatchResult part, String replacement) {
        return text.substring(0, part.start()) + replacement + text.substring(part.end());
    }
}
