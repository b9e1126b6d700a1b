package io.betapoint.optimization;

import io.betapoint.api.BadInputException;
import io.betapoint.api.Interval;
import io.betapoint.api.ModelFailedException;
import io.betapoint.api.Warning;
import io.betapoint.api.design.Response;
import io.betapoint.api.design.Study;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Finds the continuous design variables that an optimizer cannot have chosen, since a function that they enter has no
 * slope on them. {@code round(n)} is the usual case.
 */
public final class SlopelessVariables {
    /** The share of its range by which a variable is moved to see whether it matters. It passes a step of round(n). */
    private static final double[] SHARES_OF_RANGE = {-0.5, -0.15, 0.15, 0.5};

    /** A smooth function changes measurably over this share of the range, even at its minimum. */
    private static final double LEVEL_SHARE = 1e-5;

    private final List<String> stepwise = new ArrayList<>();
    private final List<String> unused = new ArrayList<>();

    /** The gradients of these functions at the design should be cached, since each is asked for. */
    public SlopelessVariables(Study study, double[] design, Response objective, List<Response> constraints) {
        double[] cost = objective.gradient(design);
        List<double[]> slopes = IntStream.range(0, design.length).anyMatch(j -> cost[j] == 0)
                ? constraints.stream().map(each -> each.gradient(design)).toList()
                : List.of();
        boolean free = !study.callsModel(study.objective().orElseThrow());
        for (int j = 0; j < design.length; j++) {
            int variable = j;
            if (cost[j] != 0 || study.choices(j).isPresent()) {
                continue;
            }
            boolean nowhere = slopes.stream().allMatch(gradient -> gradient[variable] == 0);
            Interval range = study.bounds().get(j);
            boolean inObjective = (nowhere || free) && isStepwise(objective, design, j, range);
            if (inObjective
                    || (nowhere && constraints.stream().anyMatch(each -> isStepwise(each, design, variable, range)))) {
                stepwise.add(study.variables().get(j));
            } else if (nowhere) {
                unused.add(study.variables().get(j));
            }
        }
    }

    /** Whether a function is level beside the design, unlike one at its minimum, but changes further away. */
    private static boolean isStepwise(Response function, double[] design, int variable, Interval range) {
        DoubleUnaryOperator moved = share -> {
            double[] other = design.clone();
            other[variable] = Math.max(
                    range.lower(), Math.min(range.upper(), other[variable] + share * (range.upper() - range.lower())));
            try {
                return function.value(other);
            } catch (ModelFailedException | BadInputException noValue) {
                return Double.NaN;
            }
        };
        double here = function.value(design);
        return Arrays.stream(SHARES_OF_RANGE).map(moved).anyMatch(value -> Math.abs(value - here) > 0)
                && DoubleStream.of(-LEVEL_SHARE, LEVEL_SHARE).map(moved).allMatch(value -> value == here);
    }

    /** A variable that matters but was not chosen leaves the design short of an optimum. An unused one does not. */
    public void report(Consumer<Warning> warn, Consumer<Warning> fail) {
        if (!stepwise.isEmpty()) {
            fail.accept(new Warning(
                    "no-slope",
                    "the problem changes only in steps with " + String.join(", ", stepwise)
                            + ", so the optimizer could not choose a value; declare integer: true, or a catalogue of"
                            + " values, in place of rounding"));
        } else if (!unused.isEmpty()) {
            warn.accept(new Warning(
                    "no-slope",
                    "nothing depends on " + String.join(", ", unused) + " near this design, so any value will do"));
        }
    }
}
