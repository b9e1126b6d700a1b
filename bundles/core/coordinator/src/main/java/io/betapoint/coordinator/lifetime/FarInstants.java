package io.betapoint.coordinator.lifetime;

import io.betapoint.api.Warning;
import io.betapoint.api.method.TimeVariant.Kind;
import io.betapoint.api.method.TimeVariant.Load;
import io.betapoint.coordinator.instant.GaussianMap;
import io.betapoint.coordinator.instant.InstantSpace;
import io.betapoint.coordinator.instant.PointEvaluator;
import io.betapoint.numerics.OrthonormalBasis;
import io.betapoint.numerics.RandomStream;
import io.betapoint.numerics.Seeds;
import io.betapoint.numerics.StandardNormal;
import io.betapoint.numerics.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Tests the planes at far points of instants throughout the life: at any time, under any pulses, and with each load in
 * turn near its extreme. A point that fails where the planes take it for safe adds a plane.
 */
final class FarInstants {
    /** A formula takes a few milliseconds for this many points. */
    private static final int FORMULA_POINTS = 6000;

    /** These add about a twentieth to the calls of a costly model. */
    private static final int MODEL_POINTS = 60;

    /** The points lie this far beyond the beta of pf, where a region with a hundredth of pf begins to be hit. */
    private static final double BEYOND = 2;

    /** A failure less than this on the safe side of a plane is taken for the plane's own error. */
    private static final double NEW_REGION_MARGIN = 0.7;

    /** Twelve planes enclose a circle to within 4% of its radius, so even a ring of failure needs no more. */
    private static final int MAX_NEW_REGIONS = 12;

    private final LifeModel model;
    private final GaussianMap map;
    private final PlaneCatalogue catalogue;
    private final RandomStream random;

    private FarInstants(LifeModel model, GaussianMap map, PlaneCatalogue catalogue) {
        this.model = model;
        this.map = map;
        this.catalogue = catalogue;
        random = new RandomStream(Seeds.derive(model.analysis().seed(), -4));
    }

    /** Returns the number of points that were tested. It reports a failure in a rare component that no plane had. */
    static int test(LifeModel model, GaussianMap map, PlaneCatalogue catalogue, double pf, Consumer<Warning> faults) {
        return new FarInstants(model, map, catalogue)
                .test(BEYOND + Math.max(1, Math.min(7, -StandardNormal.quantile(Math.min(0.5, pf)))), faults);
    }

    private int test(double radius, Consumer<Warning> faults) {
        int count = model.isFormula()
                ? Math.min(FORMULA_POINTS, 10_000_000 / model.space().dimension())
                : MODEL_POINTS;
        List<FarPoint> rare =
                model.rareScores().stream().flatMap(this::besideThePlanes).toList();
        List<FarPoint> points = Stream.concat(
                        rare.stream(),
                        Stream.generate(() -> draw(radius))
                                .limit(10L * count)
                                .filter(this::seemsSafe)
                                .limit(count))
                .toList();
        double[] values = new PointEvaluator(model.g(), model.failedCalls())
                .values(points.stream()
                        .map(point -> model.space().fix(map.apply(point.v), model.timeOfCall(point.time), point.acting))
                        .toList());
        // Such a component may be a thin band of standard space, which no plane can describe.
        if (IntStream.range(0, rare.size()).anyMatch(k -> values[k] <= 0 && seemsSafe(rare.get(k)))) {
            faults.accept(new Warning(
                    "rare-component",
                    "pf may be far too low, since the model fails in a rare component of a mixture, outside the"
                            + " regions that were found"));
        }
        int added = 0;
        for (int k = 0; k < values.length && added < MAX_NEW_REGIONS; k++) {
            FarPoint point = points.get(k);
            if (values[k] <= 0 && seemsSafe(point)) {
                catalogue.addFailure(point.v, point.time, point.acting);
                added++;
            }
        }
        return points.size();
    }

    private boolean seemsSafe(FarPoint point) {
        return catalogue.margin(point.v, point.time, point.acting) > NEW_REGION_MARGIN;
    }

    /** A rare component alone, and half-way to each plane, since it may fail the structure only with some help. */
    private Stream<FarPoint> besideThePlanes(double[] rare) {
        return Stream.concat(
                Stream.of(new FarPoint(rare, model.end(), 0)),
                catalogue.planes().stream().map(plane -> {
                    double[] v = new double[rare.length];
                    Arrays.setAll(v, i -> rare[i] != 0 ? rare[i] : plane.anchor()[i] / 2);
                    return new FarPoint(v, plane.offsets().worstTime(0), plane.acting());
                }));
    }

    private FarPoint draw(double radius) {
        InstantSpace space = model.space();
        long acting = 0;
        for (int bit = 0; bit < space.pulses().size(); bit++) {
            acting |= random.uniform() * (space.pulses().size() + 1) < 1 ? 1L << bit : 0;
        }
        double[] v = space.lastingPart(random.normal(space.dimension()));
        double share =
                Vectors.norm(v) == 0 ? 0 : space.loads().isEmpty() ? 1 : Math.sin(random.uniform() * Math.PI / 2);
        // In many variables a random direction meets no region unless each variable is at least as far out as usual.
        v = Vectors.times(share == 0 ? 0 : Math.max(share * radius / Vectors.norm(v), share * radius / 3), v);
        if (!space.loads().isEmpty()) {
            double[] typical = random.normal(space.dimension());
            for (Load load : space.loads()) {
                v[load.variable()] = typical[load.variable()];
            }
            Load extreme =
                    space.loads().get((int) (random.uniform() * space.loads().size()));
            acting |= extreme.kind() == Kind.PULSES ? 1L << space.pulses().indexOf(extreme) : 0;
            double values =
                    Occurrences.of(space, acting, OrthonormalBasis.axis(v.length, extreme.variable()), model.end());
            double score = Math.sqrt(Math.max(0, radius * radius * (1 - share * share) + 2 * Math.log(values)));
            v[extreme.variable()] = random.uniform() < 0.5 ? score : -score;
        }
        // Half of the times lie at the ends of the life, where a structure that wears or hardens is weakest.
        return new FarPoint(v, Math.max(0, Math.min(1, 2 * random.uniform() - 0.5)) * model.end(), acting);
    }

    @SuppressWarnings("ArrayRecordComponent") // Points are never compared.
    private record FarPoint(double[] v, double time, long acting) {}
}
