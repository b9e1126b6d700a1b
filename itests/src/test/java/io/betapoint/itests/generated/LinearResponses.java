package io.betapoint.itests.generated;

import static io.betapoint.itests.generated.Marginal.phi;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** Limits on responses that are linear in many normal loads, and so are jointly normal. */
final class LinearResponses {
    /** Simpson's rule on smooth integrands; a step is then under 0.02 standard deviations. */
    private static final int INTERVALS = 2000;

    /** A normal density this many standard deviations beyond a limit adds nothing to the tail. */
    private static final double TAIL_LENGTH = 12;

    private final Draft draft;
    private final List<Load> loads = new ArrayList<>();

    private LinearResponses(Draft draft, int count) {
        this.draft = draft;
        for (int i = 0; i < count; i++) {
            double mean = draft.logBetween(10, 200);
            double std = Draft.round(mean * draft.between(0.1, 0.3));
            loads.add(new Load(draft.declare("F", Marginal.normal(mean, std)), mean, std));
        }
    }

    /** Two responses to the same loads, each with its limit. Either failure counts. */
    static ModeGroup seriesPair(Draft draft, double firstTarget, double secondTarget, int size) {
        LinearResponses loads = new LinearResponses(draft, size);
        Pair pair = loads.pair(draft.between(-0.6, 0.95));
        double a = pair.first.limitFor(firstTarget);
        double b = pair.second.limitFor(secondTarget);
        draft.addShape("dense pair on " + size);
        return new ModeGroup(
                List.of(loads.margin(a, pair.first), loads.margin(b, pair.second)),
                pair.first.exceeds(a) + pair.second.exceeds(b) - pair.bothExceed(a, b));
    }

    /** Two load paths under the same loads. Only the failure of both counts. */
    static ModeGroup parallelPair(Draft draft, double target, int size) {
        LinearResponses loads = new LinearResponses(draft, size);
        Pair pair = loads.pair(draft.between(0, 0.8));
        double ratio = draft.between(0.7, 1.3);
        double score =
                Draft.capacityFor(target, 0.02, z -> pair.bothExceed(pair.first.at(z), pair.second.at(ratio * z)));
        double a = Draft.round(pair.first.at(score));
        double b = Draft.round(pair.second.at(ratio * score));
        draft.addShape("redundant dense pair on " + size);
        return new ModeGroup(
                List.of("max(%s, %s)".formatted(loads.margin(a, pair.first), loads.margin(b, pair.second))),
                pair.bothExceed(a, b));
    }

    /** A sway that is limited in both directions. */
    static ModeGroup twoSided(Draft draft, double target, int size) {
        LinearResponses loads = new LinearResponses(draft, size);
        Response sway = loads.response(loads.influences(), draft.magnitude()).withMeanScore(draft.between(0, 0.5));
        DoubleUnaryOperator pf = limit -> sway.exceeds(limit) + sway.fallsBelow(-limit);
        double limit = Draft.capacityFor(target, sway.std, pf);
        draft.addShape("two-sided on " + size);
        return new ModeGroup(
                List.of(draft.output("%s - abs(%s)".formatted(limit, sway.text), limit)), pf.applyAsDouble(limit));
    }

    /** The resultant of two independent components. Its failure region surrounds the origin. */
    static ModeGroup resultant(Draft draft, double target, int size) {
        double std = draft.magnitude();
        boolean circular = draft.chance(0.4);
        LinearResponses along = new LinearResponses(draft, size / 2);
        LinearResponses across = new LinearResponses(draft, size - size / 2);
        Response x = along.response(along.influences(), std).withMeanScore(circular ? 0 : draft.between(0, 3));
        Response y = across.response(across.influences(), circular ? std : std * draft.between(0.6, 1.4))
                .withMeanScore(circular ? 0 : draft.between(0, 1));
        double radius = Draft.capacityFor(target, std, r -> outsideCircle(x, y, r));
        draft.addShape((circular ? "circular resultant on " : "resultant on ") + size);
        return new ModeGroup(
                List.of(draft.output("%s - sqrt((%s)^2 + (%s)^2)".formatted(radius, x.text, y.text), radius)),
                outsideCircle(x, y, radius));
    }

    /** P(X^2 + Y^2 > r^2). Integrating over the angle t, with X = r sin t, keeps the integrand smooth at the ends. */
    static double outsideCircle(Response x, Response y, double radius) {
        DoubleUnaryOperator strip = angle -> {
            double height = radius * Math.cos(angle);
            double density = Marginal.density(x.score(radius * Math.sin(angle))) / x.std;
            return density * height * (y.exceeds(height) + y.fallsBelow(-height));
        };
        return x.exceeds(radius) + x.fallsBelow(-radius) + simpson(strip, -Math.PI / 2, Math.PI / 2);
    }

    /** P(U > a, V > b) for standard normals of correlation rho, by conditioning on U. */
    static double bivariateTail(double a, double b, double rho) {
        double residual = Math.sqrt(1 - rho * rho);
        return simpson(u -> Marginal.density(u) * phi((rho * u - b) / residual), a, a + TAIL_LENGTH);
    }

    private static double simpson(DoubleUnaryOperator function, double from, double to) {
        double step = (to - from) / INTERVALS;
        double sum = function.applyAsDouble(from) + function.applyAsDouble(to);
        for (int i = 1; i < INTERVALS; i++) {
            sum += (i % 2 == 1 ? 4 : 2) * function.applyAsDouble(from + i * step);
        }
        return sum * step / 3;
    }

    /** A unit vector in standard space, with either sign and with a few loads that weigh more than the rest. */
    private double[] influences() {
        double spread = draft.logBetween(2, 30);
        double[] direction = new double[loads.size()];
        for (int i = 0; i < direction.length; i++) {
            direction[i] = draft.logBetween(1, spread) * (draft.chance(0.25) ? -1 : 1);
        }
        return normalized(direction);
    }

    private Pair pair(double correlation) {
        double[] first = influences();
        double[] other = influences();
        while (Math.abs(dot(first, other)) > 0.99) {
            other = influences();
        }
        double[] perpendicular = normalized(combine(1, other, -dot(first, other), first));
        double[] second = combine(correlation, first, Math.sqrt(1 - correlation * correlation), perpendicular);
        return new Pair(
                response(first, draft.magnitude() / 5).withMeanScore(draft.between(2, 8)),
                response(second, draft.magnitude() / 5).withMeanScore(draft.between(2, 8)));
    }

    private Response response(double[] direction, double std) {
        StringBuilder text = new StringBuilder();
        double[] gradient = new double[direction.length];
        double mean = 0;
        for (int i = 0; i < direction.length; i++) {
            Load load = loads.get(i);
            double coefficient = Draft.round(std * direction[i] / load.std);
            text.append(coefficient < 0 ? " - " : " + ").append(Math.abs(coefficient) + "*" + load.name);
            gradient[i] = coefficient * load.std;
            mean += coefficient * load.mean;
        }
        return new Response(
                text.toString(),
                mean,
                Math.sqrt(dot(gradient, gradient)),
                Arrays.stream(gradient).boxed().toList());
    }

    private String margin(double limit, Response response) {
        return draft.output("%s - (%s)".formatted(limit, response.text), limit);
    }

    private static double[] normalized(double[] vector) {
        return combine(1 / Math.sqrt(dot(vector, vector)), vector, 0, vector);
    }

    private static double[] combine(double a, double[] x, double b, double[] y) {
        return IntStream.range(0, x.length)
                .mapToDouble(i -> a * x[i] + b * y[i])
                .toArray();
    }

    private static double dot(double[] x, double[] y) {
        return IntStream.range(0, x.length).mapToDouble(i -> x[i] * y[i]).sum();
    }

    private record Load(String name, double mean, double std) {}

    /** A normal response. Its gradient is in standard space. */
    record Response(String text, double mean, double std, List<Double> gradient) {
        /** Adds the constant, such as a prestress, that puts the mean this many standard deviations above zero. */
        Response withMeanScore(double score) {
            double offset = Draft.round(score * std - mean);
            return new Response(offset + text, mean + offset, std, gradient);
        }

        double at(double score) {
            return mean + score * std;
        }

        double score(double value) {
            return (value - mean) / std;
        }

        double exceeds(double limit) {
            return phi(-score(limit));
        }

        double fallsBelow(double limit) {
            return phi(score(limit));
        }

        double limitFor(double target) {
            return Draft.capacityFor(target, std, this::exceeds);
        }
    }

    private record Pair(Response first, Response second) {
        double bothExceed(double a, double b) {
            double covariance = IntStream.range(0, first.gradient.size())
                    .mapToDouble(i -> first.gradient.get(i) * second.gradient.get(i))
                    .sum();
            return bivariateTail(first.score(a), second.score(b), covariance / (first.std * second.std));
        }
    }
}
