package io.betapoint.itests.generated;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;

/** A problem while it is being generated: its random choices, and the variables and shapes chosen so far. */
final class Draft {
    private static final MathContext DIGITS = new MathContext(5);

    /** Typical responses: a strain, a sag in m and in mm, a stress in MPa, a force in kN and in N, a stress in Pa. */
    private static final List<Double> MAGNITUDES = List.of(2e-3, 0.03, 20.0, 200.0, 900.0, 6e4, 2e8);

    private static final double ROUNDED_SHARE = 0.2;

    private final SplittableRandom random;
    private final Map<String, Marginal> variables = new LinkedHashMap<>();
    private final List<String> shapes = new ArrayList<>();

    /** The significant digits that each mode's output keeps, or 0 if it keeps all. */
    private final int outputDigits;

    Draft(long number) {
        random = new SplittableRandom(number);
        outputDigits = chance(ROUNDED_SHARE) ? integer(4, 6) : 0;
        if (outputDigits > 0) {
            shapes.add("rounded to " + outputDigits + " digits");
        }
    }

    /** Every number is rounded before it enters both the formula and the exact answer, so the two agree. */
    static double round(double value) {
        return new BigDecimal(value).round(DIGITS).doubleValue();
    }

    /** Finds by bisection, within a factor of 1,000 of the guess, the capacity at which a falling pf is the target. */
    static double capacityFor(double target, double guess, DoubleUnaryOperator pf) {
        double lower = guess / 1000;
        double upper = guess * 1000;
        while (upper > 1.001 * lower) {
            double middle = Math.sqrt(lower * upper);
            if (pf.applyAsDouble(middle) > target) {
                lower = middle;
            } else {
                upper = middle;
            }
        }
        return round(lower);
    }

    /** The probability that either of two independent events occurs, without the cancellation of 1 - (1-p)(1-q). */
    static double either(double p, double q) {
        return p + q - p * q;
    }

    double between(double lower, double upper) {
        return round(lower + (upper - lower) * random.nextDouble());
    }

    double logBetween(double lower, double upper) {
        return round(lower * Math.pow(upper / lower, random.nextDouble()));
    }

    int integer(int lowest, int highest) {
        return lowest + (int) ((highest - lowest + 1) * random.nextDouble());
    }

    boolean chance(double probability) {
        return random.nextDouble() < probability;
    }

    <T> T pick(List<T> choices) {
        return choices.get(integer(0, choices.size() - 1));
    }

    /** The size of a response in some physical unit. */
    double magnitude() {
        return round(pick(MAGNITUDES) * logBetween(0.5, 2));
    }

    /** Declares a variable and returns its name. */
    String declare(String prefix, Marginal marginal) {
        String name = prefix + (variables.size() + 1);
        variables.put(name, marginal);
        return name;
    }

    void addShape(String shape) {
        shapes.add(shape);
    }

    /**
     * Rounds a mode's margin, if this problem's outputs are rounded. The limit lies halfway between two printed
     * values, so the margin keeps its sign and pf stays exact.
     */
    String output(String margin, double magnitude) {
        if (outputDigits == 0) {
            return margin;
        }
        double step = round(Math.pow(10, Math.floor(Math.log10(magnitude)) + 1 - outputDigits));
        return "%s*(floor((%s)/%s) + 0.5)".formatted(step, margin, step);
    }

    Map<String, Marginal> variables() {
        return variables;
    }

    List<String> shapes() {
        return shapes;
    }
}
