package io.betapoint.model.dakota;

import io.betapoint.api.Spelling;
import io.betapoint.api.model.Reply;
import io.betapoint.programs.CallFailure;
import io.betapoint.programs.PrintedNumber;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Reads Dakota's results file: the values, each perhaps with a label, and then the gradients in brackets. */
final class DakotaResultsParser {
    private static final Pattern TOKEN = Pattern.compile("\\[\\[|\\[|]|[^\\s\\[\\]]+");
    private static final Pattern NOT_FINITE = Pattern.compile("(?i)[-+]?(nan|inf|infinity)");
    private static final Pattern WORD = Pattern.compile("\\S+");

    /** A word whose brackets all close, such as a[1] or [MPa], with the text that comes first as its group. */
    private static final Pattern BRACKETED_WORD =
            Pattern.compile("(?=\\[?([^\\[\\]]++))[^\\[\\]]*+(?:\\[[^\\[\\]]*+][^\\[\\]]*+)++");

    private static final List<String> BRACKETS = List.of("[", "[[", "]");

    private final List<String> responses;
    private final int metadata;
    private final boolean labeled;

    DakotaResultsParser(List<String> responses, int metadata, boolean labeled) {
        this.metadata = metadata;
        this.responses = responses;
        this.labeled = labeled;
    }

    /**
     * Ignores derivatives that were not requested, since a driver may write all that it has on every call.
     *
     * @param derivatives the length of each gradient, or 0 if none was requested
     * @param variables the length of a gradient by constants too, from a driver that ignores the derivative variables
     */
    Reply read(String text, int derivatives, int variables) throws CallFailure {
        if (text.strip().regionMatches(true, 0, "fail", 0, 4)) {
            throw new CallFailure("the driver reports "
                    + Spelling.quote(text.strip().lines().findFirst().orElse("")));
        }
        Deque<String> tokens = WORD.matcher(text)
                .results()
                .flatMap(word -> tokens(word.group()))
                .collect(Collectors.toCollection(ArrayDeque::new));
        List<PrintedNumber> values = new ArrayList<>();
        for (String response : responses) {
            if (tokens.isEmpty() || BRACKETS.contains(tokens.getFirst())) {
                throw new CallFailure("there are " + values.size() + " values for " + responses.size() + " responses");
            }
            values.add(PrintedNumber.parse(tokens.removeFirst(), PrintedNumber.Mark.EITHER));
            String label = tokens.isEmpty() || !isLabel(tokens.getFirst()) ? "" : tokens.removeFirst();
            // Dakota ignores labels by default, but another response's label shows that two values are swapped.
            if (!label.equals(response) && (labeled || responses.contains(label))) {
                throw new CallFailure("the value of " + response + " has the label " + Spelling.quote(label));
            }
        }
        if (tokens.stream().noneMatch(BRACKETS::contains)) {
            skipMetadata(tokens);
        }
        if (!tokens.isEmpty() && !List.of("[", "[[").contains(tokens.getFirst())) {
            throw new CallFailure(Spelling.quote(tokens.getFirst()) + " follows the value of the last response");
        }
        double[][] gradients = new double[derivatives == 0 ? 0 : responses.size()][];
        for (int k = 0; k < gradients.length; k++) {
            gradients[k] = gradient(tokens, responses.get(k), derivatives, variables);
        }
        if (derivatives > 0 && "[".equals(tokens.peekFirst())) {
            throw new CallFailure("there are more gradients than responses");
        }
        return PrintedNumber.reply(values).withGradients(gradients);
    }

    /** Splits the brackets of a gradient from its numbers, but leaves a label whole. */
    private static Stream<String> tokens(String word) {
        Matcher bracketed = BRACKETED_WORD.matcher(word);
        return bracketed.matches() && !PrintedNumber.resembles(bracketed.group(1))
                ? Stream.of(word)
                : TOKEN.matcher(word).results().map(MatchResult::group);
    }

    /** As in Dakota, any word that is no number can be a label. */
    private static boolean isLabel(String token) {
        return !BRACKETS.contains(token) && !PrintedNumber.resembles(token);
    }

    /** Metadata come last, and are written as values are. After derivatives they are never reached. */
    private void skipMetadata(Deque<String> tokens) throws CallFailure {
        for (int k = 0; k < metadata; k++) {
            if (tokens.isEmpty() || isLabel(tokens.removeFirst())) {
                throw new CallFailure("there are " + k + " values for " + metadata + " metadata");
            }
            if (!tokens.isEmpty() && isLabel(tokens.getFirst())) {
                tokens.removeFirst();
            }
        }
    }

    private static double[] gradient(Deque<String> tokens, String response, int length, int otherLength)
            throws CallFailure {
        if (!"[".equals(tokens.pollFirst())) {
            throw new CallFailure(
                    "the gradient of " + response + " is missing; without gradients: true, differences are taken");
        }
        DoubleStream.Builder entries = DoubleStream.builder();
        while (!tokens.isEmpty() && !tokens.getFirst().equals("]")) {
            String token = tokens.removeFirst();
            // Pass a non-finite entry on as NaN, which makes the coordinator fall back on finite differences.
            entries.add(
                    NOT_FINITE.matcher(token).matches()
                            ? Double.NaN
                            : PrintedNumber.parse(token, PrintedNumber.Mark.EITHER)
                                    .value());
        }
        double[] gradient = entries.build().toArray();
        if (tokens.pollFirst() == null || (gradient.length != length && gradient.length != otherLength)) {
            throw new CallFailure("the gradient of " + response + " must be " + length + " numbers in brackets");
        }
        return gradient;
    }
}
