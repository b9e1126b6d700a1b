package io.betapoint.probability.fit;

import io.betapoint.api.BadInputException;
import io.betapoint.api.BetapointException;
import io.betapoint.api.DataFits;
import io.betapoint.api.DataTable;
import io.betapoint.api.Interval;
import io.betapoint.api.Place;
import io.betapoint.api.Spec;
import io.betapoint.api.distribution.Distribution;
import io.betapoint.api.distribution.Parameters;
import io.betapoint.numerics.StandardNormal;
import io.betapoint.probability.family.MeasuredValues;
import io.betapoint.probability.input.ServiceLookup;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** Families in the order of their fit to data. It holds numbers only, and so keeps no family's bundle in memory. */
public record FamilyRanking(DataTable data, List<FamilyFit> ranking, Map<String, String> refused) implements DataFits {
    /** The curves reach a probability of 3e-5, well beyond the extremes of a thousand values. */
    private static final double CURVE_REACH = 4;

    /** Enough for a curve to look smooth across a page. */
    private static final int CURVE_PIECES = 64;

    private static final double TAIL_SCORE = -StandardNormal.quantile(1e-3);

    /** Takes values that are known for the families in which they are optional. */
    public static FamilyRanking of(List<ServiceLookup.Family> families, Spec list, Map<String, Double> known) {
        double[] data = list.list("data").stream()
                .mapToDouble(value -> value.number("each of the data"))
                .sorted()
                .toArray();
        MaximumLikelihood.requireUsable(data, list::error);
        List<FamilyFit> fits = new ArrayList<>();
        Map<String, String> refused = new LinkedHashMap<>();
        for (ServiceLookup.Family family : families) {
            try {
                fits.add(fit(family, data, known));
            } catch (BetapointException e) {
                refused.put(family.info().name(), String.valueOf(e.getMessage()));
            }
        }
        if (fits.isEmpty()) {
            throw list.error("no installed family can be fitted to these data");
        }
        fits.sort(Comparator.comparingDouble(FamilyFit::aic));
        List<List<Double>> points = IntStream.range(0, data.length)
                .mapToObj(k -> List.of(StandardNormal.quantile((k + 1.0) / (data.length + 1)), data[k]))
                .toList();
        return new FamilyRanking(
                new DataTable("data", List.of("u", "x"), points),
                List.copyOf(fits),
                Collections.unmodifiableMap(refused));
    }

    private static FamilyFit fit(ServiceLookup.Family family, double[] data, Map<String, Double> offered) {
        Map<String, Double> known = new LinkedHashMap<>(offered);
        known.keySet()
                .removeIf(name -> family.info().parameterSets().stream()
                        .noneMatch(set -> set.optional().contains(name)));
        Map<String, double[]> values = new HashMap<>();
        known.forEach((name, value) -> values.put(name, new double[] {value}));
        Parameters given = new Parameters(values, (name, reason) -> new BadInputException(Place.NONE, reason));
        MaximumLikelihood.Fitted fitted = MaximumLikelihood.fit(family, given, data);
        values.put(MeasuredValues.KEY, data);
        Optional<Distribution> predictive = family.predictive().apply(given);
        Distribution distribution = fitted.distribution();
        Map<String, Double> parameters = new LinkedHashMap<>(fitted.parameters());
        parameters.putAll(known);
        List<List<Double>> curve = IntStream.rangeClosed(0, CURVE_PIECES)
                .mapToObj(k -> CURVE_REACH * (2.0 * k / CURVE_PIECES - 1))
                .map(u -> List.of(
                        u,
                        distribution.fromStandard(u),
                        predictive.map(each -> each.fromStandard(u)).orElse(Double.NaN)))
                .toList();
        return new RankedFit(
                family.info().name(),
                Collections.unmodifiableMap(parameters),
                Set.copyOf(known.keySet()),
                fitted.logLikelihood(),
                2 * (fitted.parameters().size() - fitted.logLikelihood()),
                andersonDarling(distribution, data),
                new Interval(distribution.fromStandard(-TAIL_SCORE), distribution.fromStandard(TAIL_SCORE)),
                predictive.isPresent(),
                new DataTable("curve", List.of("u", "fitted", "predictive"), curve));
    }

    /** Returns A^2 = -n - (1/n) sum ((2i - 1) ln F(x_i) + (2n + 1 - 2i) ln(1 - F(x_i))), for i from 1. */
    private static double andersonDarling(Distribution distribution, double[] sorted) {
        int n = sorted.length;
        double sum = 0;
        for (int i = 1; i <= n; i++) {
            double u = distribution.toStandard(sorted[i - 1]);
            sum += (2 * i - 1) * StandardNormal.logCdf(u) + (2 * (n - i) + 1) * StandardNormal.logCdf(-u);
        }
        return -n - sum / n;
    }

    private record RankedFit(
            String family,
            Map<String, Double> parameters,
            Set<String> known,
            double logLikelihood,
            double aic,
            double andersonDarling,
            Interval tails,
            boolean hasPredictive,
            DataTable curve)
            implements FamilyFit {}
}
