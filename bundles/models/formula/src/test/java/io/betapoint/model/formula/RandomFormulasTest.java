package io.betapoint.model.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.betapoint.api.model.Model;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import java.util.function.ToDoubleFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Random formulas, each made together with Java code that evaluates it. */
class RandomFormulasTest {
    @Property(tries = 150, seed = "1")
    void bytecodeAndGradientAgreeWithJava(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Sample formula = generate(random, 5, 0);
        Model model = TestFormulas.model(formula.text());
        double[] state = Arrays.copyOf(random.doubles(6, -1, 1).toArray(), 12);
        double[] point = Arrays.copyOf(state, 6);
        double expected = formula.code().applyAsDouble(state);
        assertThat(TestFormulas.value(model, point)).as(formula.text()).isEqualTo(expected);
        double[] gradient = TestFormulas.gradient(model, point);
        for (int i = 0; i < 6; i++) {
            state[i] = point[i] + 1e-7;
            double up = formula.code().applyAsDouble(state);
            state[i] = point[i] - 1e-7;
            double slope = (up - formula.code().applyAsDouble(state)) / 2e-7;
            state[i] = point[i];
            assertThat(gradient[i])
                    .as(formula.text())
                    .isCloseTo(slope, within(1e-5 * (1 + Math.abs(slope) + Math.abs(expected))));
        }
    }

    /** The code reads the six inputs, followed by the open counters. */
    private static Sample generate(SplittableRandom random, int depth, int counters) {
        if (depth == 0) {
            int pick = random.nextInt(3 + 2 * counters);
            if (pick >= 3) {
                int slot = (pick - 3) / 2;
                return new Sample("x[k" + slot + "]", s -> s[1 + (int) s[6 + slot]]);
            }
            return pick == 2 ? new Sample("0.75", s -> 0.75) : new Sample(pick == 0 ? "a" : "b", s -> s[pick]);
        }
        int kind = random.nextInt(9);
        if (kind == 8) {
            return extremum(random.nextBoolean(), counters, generate(random, depth - 1, counters + 1));
        }
        if (kind < 2) {
            return loop(kind == 0, counters, generate(random, depth - 1, counters + 1));
        }
        Sample l = generate(random, depth - 1, counters);
        Sample r = generate(random, depth - 1, counters);
        return switch (kind) {
            case 2 -> join("(%s - %s)", l, r, (p, q) -> p - q);
            case 3 -> join("(%s*tanh(%s))", l, r, (p, q) -> p * Math.tanh(q));
            case 4 -> join("(%s/(1 + (%s)^2))", l, r, (p, q) -> p / (1 + q * q));
            case 5 -> join("max(%s, %s + 0.01)", l, r, (p, q) -> Math.max(p, q + 0.01));
            case 6 -> join("if(%1$s > 0.1, %2$s, -%1$s)", l, r, (p, q) -> p > 0.1 ? q : -p);
            default -> join("(%s + if(n > 3, %s, a))", l, r, (p, q) -> p + q);
        };
    }

    private static Sample join(String pattern, Sample l, Sample r, DoubleBinaryOperator operator) {
        return new Sample(
                pattern.formatted(l.text(), r.text()),
                s -> operator.applyAsDouble(l.code().applyAsDouble(s), r.code().applyAsDouble(s)));
    }

    private static Sample loop(boolean sum, int slot, Sample body) {
        return new Sample((sum ? "sum" : "prod") + "(k" + slot + "=2..4, tanh(" + body.text() + "))", s -> {
            double total = sum ? 0 : 1;
            for (s[6 + slot] = 2; s[6 + slot] <= 4; s[6 + slot]++) {
                double term = Math.tanh(body.code().applyAsDouble(s));
                total = sum ? total + term : total * term;
            }
            return total;
        });
    }

    private static Sample extremum(boolean max, int slot, Sample body) {
        return new Sample((max ? "max" : "min") + "(k" + slot + "=1..4, " + body.text() + ")", s -> {
            DoubleSummaryStatistics values = new DoubleSummaryStatistics();
            for (s[6 + slot] = 1; s[6 + slot] <= 4; s[6 + slot]++) {
                values.accept(body.code().applyAsDouble(s));
            }
            return max ? values.getMax() : values.getMin();
        });
    }

    private record Sample(String text, ToDoubleFunction<double[]> code) {}
}
