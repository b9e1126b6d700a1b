package io.betapoint.commands;

import io.betapoint.api.Analysis;
import io.betapoint.api.BadInputException;
import io.betapoint.api.BetapointException;
import io.betapoint.api.ModelFailedException;
import io.betapoint.api.Problem;
import io.betapoint.api.Result;
import io.betapoint.api.UnfinishedSweepException;
import io.betapoint.commands.options.SweepRange;
import io.betapoint.report.SweepResults;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * What a sweep gave. It goes on past a value at which the model fails, and ends at any other error.
 *
 * @param curve the values that have a result, followed by the others
 * @param errors one for each value that has none, and that names it
 */
record SweepOutcome(SweepResults curve, List<BetapointException> errors) {
    /** Throws the first error as it is if no value has a result. */
    static SweepOutcome of(Problem problem, Analysis analysis, SweepRange range, CommandContext context) {
        List<Double> values = new ArrayList<>();
        List<Result> results = new ArrayList<>();
        List<BetapointException> errors = new ArrayList<>();
        Optional<BetapointException> first = Optional.empty();
        Analysis rest = analysis;
        for (List<Double> open = range.values(); !open.isEmpty(); ) {
            List<Result> finished = List.of();
            BetapointException error = null;
            try {
                finished = context.reliability().sweep(problem, rest, range.constant(), open, context.monitor());
            } catch (UnfinishedSweepException e) {
                finished = e.finished();
                error = (BetapointException) Objects.requireNonNull(e.getCause());
            } catch (BetapointException e) {
                error = e;
            }
            values.addAll(open.subList(0, finished.size()));
            results.addAll(finished);
            if (error == null) {
                break;
            }
            first = first.isPresent() ? first : Optional.of(error);
            errors.add(located(error, "at " + range.constant() + " = " + open.get(finished.size()) + ", "));
            open = error instanceof ModelFailedException ? open.subList(finished.size() + 1, open.size()) : List.of();
            rest = withBudgetLeft(rest.over(problem.defaults()), rest, finished, open.size());
        }
        if (results.isEmpty()) {
            throw first.orElseThrow();
        }
        range.values().stream().filter(value -> !values.contains(value)).forEach(values::add);
        return new SweepOutcome(new SweepResults(range.constant(), values, results), errors);
    }

    /** The value that failed may have used all of its share. */
    private static Analysis withBudgetLeft(Analysis whole, Analysis given, List<Result> finished, int open) {
        long left =
                whole.maxCalls() - finished.stream().mapToLong(Result::calls).sum();
        return whole.setting("max_calls").isEmpty() || open == 0 ? given : given.withMaxCalls(left - left / (open + 1));
    }

    private static BetapointException located(BetapointException error, String where) {
        if (error instanceof BadInputException bad) {
            return new BadInputException(bad.place(), where + bad.reason());
        }
        return error instanceof ModelFailedException
                ? new ModelFailedException(where + error.getMessage(), error)
                : new BetapointException(where + error.getMessage(), error);
    }

    /** The errors' messages, a paragraph each; empty if there are none. */
    String reasons() {
        return errors.stream().map(Throwable::getMessage).collect(Collectors.joining("\n"));
    }

    /** Throws an error of the last one's kind, with the messages of all. */
    void requireComplete() {
        if (!errors.isEmpty()) {
            BetapointException last = errors.get(errors.size() - 1);
            throw last instanceof ModelFailedException ? new ModelFailedException(reasons(), last) : last;
        }
    }
}
