package io.betapoint.coordinator.cases;

import io.betapoint.api.BadInputException;
import io.betapoint.api.BetapointException;
import io.betapoint.api.Case;
import io.betapoint.api.ModelFailedException;
import io.betapoint.api.Spec;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Words the errors of cases, singly and together. */
final class CaseErrors {
    /** About as many errors as fit on a screen. The results hold them all. */
    private static final int MAX_LISTED = 20;

    private final Map<Case, BetapointException> errors = new LinkedHashMap<>();

    /** The same kind of error, with a message that starts from the case's row and names the case. */
    static BetapointException named(Case declared, BetapointException error) {
        String where = "in " + declared + ", ";
        if (error instanceof BadInputException bad) {
            boolean inRow = declared.fault().isPresent()
                    || bad.place().equals(declared.place())
                    || declared.values().values().stream().map(Spec::place).anyMatch(bad.place()::equals);
            return inRow
                    ? new BadInputException(bad.place(), where + bad.reason())
                    : new BadInputException(declared.place(), where + bad.getMessage());
        }
        return error instanceof ModelFailedException
                ? new ModelFailedException(where + error.getMessage(), error)
                : new BetapointException(where + error.getMessage(), error);
    }

    void add(Case declared, BetapointException error) {
        errors.put(declared, error);
    }

    /**
     * Throws an error of the first one's kind, with a line for each. An error that all cases share is the problem's
     * own, and is thrown as it is.
     */
    void throwIfAny(int cases) {
        if (errors.isEmpty()) {
            return;
        }
        if (errors.size() == cases
                && errors.values().stream()
                                .map(Throwable::getMessage)
                                .distinct()
                                .count()
                        == 1) {
            throw errors.values().iterator().next();
        }
        List<BetapointException> listed = errors.entrySet().stream()
                .limit(MAX_LISTED)
                .map(each -> named(each.getKey(), each.getValue()))
                .toList();
        BetapointException first = listed.get(0);
        String others =
                listed.stream().skip(1).map(each -> "\n" + each.getMessage()).collect(Collectors.joining())
                        + (errors.size() > MAX_LISTED
                                ? "\nand errors in " + (errors.size() - MAX_LISTED) + " more"
                                : "");
        if (first instanceof BadInputException bad) {
            throw new BadInputException(bad.place(), bad.reason() + others);
        }
        throw first instanceof ModelFailedException
                ? new ModelFailedException(first.getMessage() + others, first.getCause())
                : new BetapointException(first.getMessage() + others, first.getCause());
    }
}
