package io.betapoint.coordinator.lifetime;

import io.betapoint.coordinator.instant.InstantSpace;
import io.betapoint.coordinator.lifetime.PlaneSurrogate.Face;
import io.betapoint.numerics.OrthonormalBasis;
import io.betapoint.numerics.RandomStream;
import io.betapoint.numerics.Seeds;
import io.betapoint.numerics.StandardNormal;
import io.betapoint.numerics.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The density from which whole lives are sampled: a mixture of {@link LifeComponent}s and of the true density. A life's
 * weight counts every instant at which any component could have made it, so an instant is never counted twice, however
 * long a failure lasts (Au and Beck 2001; Owen, Maximov and Chertkov 2019). Immutable.
 */
final class LifeDensity {
    /** The share of lives that are drawn as they are, which bounds every weight. */
    private static final double PLAIN_SHARE = 0.04;

    /** The share of each component's lives whose lasting variables spread wider, for surfaces that curve. */
    private static final double WIDE_SHARE = 0.2;

    /** Adaptation leaves this share to the first guess, so that a region that few lives have hit is not dropped. */
    private static final double KEPT_SHARE = 0.2;

    private final PlaneSurrogate surrogate;
    private final List<TimeBand> bands;
    private final int[][] bandOfSegment;
    private final List<LifeComponent> components;
    private final OrthonormalBasis basis;
    private final double[][] means;
    private final double[] firstShares;
    private final double[] shares;
    private final double wideScale;

    /** For each component, 1 over the length of time that its condition is expected to hold in a true life. */
    private final double[] perLength;

    /** For each band, the least sum of the loads that any of its levels asks for. */
    private final double[] lowestThresholds;

    /** @param basis spans the means of the components, and whatever else adaptation may move them along */
    LifeDensity(
            PlaneSurrogate surrogate,
            List<TimeBand> bands,
            List<LifeComponent> components,
            double[] shares,
            OrthonormalBasis basis) {
        this(
                surrogate,
                bands,
                components,
                basis,
                components.stream().map(each -> basis.coordinates(each.mean())).toArray(double[][]::new),
                shares,
                shares);
    }

    private LifeDensity(
            PlaneSurrogate surrogate,
            List<TimeBand> bands,
            List<LifeComponent> components,
            OrthonormalBasis basis,
            double[][] means,
            double[] firstShares,
            double[] shares) {
        this.surrogate = surrogate;
        this.bands = bands;
        this.components = components;
        this.basis = basis;
        this.means = means;
        this.firstShares = firstShares;
        this.shares = shares;
        wideScale = 1 + 1.2 / Math.sqrt(Math.max(1, basis.size()));
        bandOfSegment = new int[surrogate.faces().size()][surrogate.timeline().size()];
        Arrays.stream(bandOfSegment).forEach(row -> Arrays.fill(row, -1));
        IntStream.range(0, bands.size())
                .forEach(b -> bands.get(b)
                        .segments()
                        .forEach(k -> bandOfSegment[bands.get(b).face()][k] = b));
        lowestThresholds = new double[bands.size()];
        Arrays.fill(lowestThresholds, Double.POSITIVE_INFINITY);
        perLength = new double[components.size()];
        for (int c = 0; c < perLength.length; c++) {
            LifeComponent component = components.get(c);
            TimeBand band = bands.get(component.band());
            double chance = Occurrences.probabilityOfActing(
                    surrogate.model().space(), face(band).plane().acting());
            if (component.level() != LifeComponent.ANY_LEVEL) {
                double threshold = LifeComponent.threshold(component.level());
                chance *= StandardNormal.cdf(-threshold);
                lowestThresholds[component.band()] = Math.min(lowestThresholds[component.band()], threshold);
            }
            perLength[c] = 1 / (chance * band.length());
        }
    }

    /** The true density, for plain Monte Carlo. */
    static LifeDensity plain(PlaneSurrogate surrogate) {
        return new LifeDensity(
                surrogate,
                List.of(),
                List.of(),
                new double[0],
                new OrthonormalBasis(surrogate.model().space().dimension()));
    }

    PlaneSurrogate surrogate() {
        return surrogate;
    }

    private Face face(TimeBand band) {
        return surrogate.faces().get(band.face());
    }

    /**
     * Draws a life.
     *
     * @param adapting whether the life is to keep what {@link #adapted} needs
     * @param instants chooses the instants that the life keeps
     */
    SampledLife draw(long seed, boolean adapting, Function<LifeMargins, List<CriticalInstant>> instants) {
        InstantSpace space = surrogate.model().space();
        RandomStream random = new RandomStream(seed);
        double[] lasting = space.lastingPart(random.normal(space.dimension()));
        LifeLoads loads;
        if (components.isEmpty() || random.uniform() < PLAIN_SHARE) {
            loads = new LifeLoads(space, surrogate.timeline(), 0, 0, random);
        } else {
            int chosen = random.choice(shares);
            double widening = random.uniform() < WIDE_SHARE ? wideScale - 1 : 0;
            lasting = Vectors.plus(
                    lasting, 1, basis.point(Vectors.plus(means[chosen], widening, basis.coordinates(lasting))));
            loads = drawLoads(components.get(chosen), random);
        }
        LifeMargins margins = new LifeMargins(surrogate, lasting, loads, Seeds.derive(seed, 5));
        double[] ratios = ratios(basis.coordinates(lasting), lengthsAbove(loads, margins));
        double total =
                components.isEmpty() ? 1 : PLAIN_SHARE + Arrays.stream(ratios).sum();
        return new SampledLife(
                seed,
                lasting,
                1 / total,
                margins.least(),
                margins.worstInstant(),
                adapting ? Vectors.times(1 / total, ratios) : new double[0],
                instants.apply(margins));
    }

    private LifeLoads drawLoads(LifeComponent component, RandomStream random) {
        TimeBand band = bands.get(component.band());
        double t = band.time(random.uniform());
        LifeLoads loads = new LifeLoads(
                surrogate.model().space(),
                surrogate.timeline(),
                face(band).plane().acting(),
                t,
                random);
        if (component.level() != LifeComponent.ANY_LEVEL) {
            double tail = random.uniform() * StandardNormal.cdf(-LifeComponent.threshold(component.level()));
            loads.condition(
                    loads.timeline().segmentAt(t), Vectors.unit(face(band).byLoad()), -StandardNormal.quantile(tail));
        }
        return loads;
    }

    /** For each band, how long its plane's pulses act, and then how long its loads are also above each level. */
    private double[][] lengthsAbove(LifeLoads loads, LifeMargins margins) {
        double[][] lengths = new double[bands.size()][LifeComponent.LEVELS + 1];
        Timeline timeline = loads.timeline();
        for (int j = 0; !bands.isEmpty() && j < bandOfSegment.length; j++) {
            long needed = surrogate.faces().get(j).plane().acting();
            double scale = 1 / Vectors.norm(surrogate.faces().get(j).byLoad());
            double[] effects = margins.loadEffects(j);
            for (int k = 0; k < effects.length; k++) {
                int band = bandOfSegment[j][timeline.parent(k)];
                if (band >= 0 && loads.act(needed, k)) {
                    if (needed != 0) {
                        lengths[band][0] += timeline.length(k);
                    }
                    if (scale * effects[k] > lowestThresholds[band]) {
                        int level =
                                (int) Math.min(LifeComponent.LEVELS - 1, scale * effects[k] / LifeComponent.LEVEL_STEP);
                        lengths[band][level + 1] += timeline.length(k);
                    }
                }
            }
        }
        for (int b = 0; b < lengths.length; b++) {
            lengths[b][0] =
                    face(bands.get(b)).plane().acting() == 0 ? bands.get(b).length() : lengths[b][0];
            for (int level = LifeComponent.LEVELS - 1; level > 0; level--) {
                lengths[b][level] += lengths[b][level + 1];
            }
        }
        return lengths;
    }

    /** Each component's density at a life, times its share, over the true density. */
    private double[] ratios(double[] coordinates, double[][] lengths) {
        double[] ratios = new double[components.size()];
        double ofTrue = Vectors.dot(coordinates, coordinates) / 2;
        double wideFactor = WIDE_SHARE * Math.pow(wideScale, -coordinates.length);
        for (int c = 0; c < ratios.length; c++) {
            double length = lengths[components.get(c).band()][components.get(c).level() + 1];
            if (length > 0) {
                double away = Vectors.squaredDistance(coordinates, means[c]) / 2;
                double lasting = (1 - WIDE_SHARE) * Math.exp(ofTrue - away)
                        + wideFactor * Math.exp(ofTrue - away / (wideScale * wideScale));
                ratios[c] = (1 - PLAIN_SHARE) * shares[c] * lasting * length * perLength[c];
            }
        }
        return ratios;
    }

    /**
     * Moves the shares and the means toward the lives that count most, by one step of expectation and maximization
     * (Cappé, Douc, Guillin, Marin and Robert 2008).
     *
     * @param values each life's weight times what it adds to the figures that are wanted
     */
    LifeDensity adapted(List<SampledLife> lives, double[] values) {
        double[] sums = new double[means.length];
        double[] squares = new double[means.length];
        double[][] moments = new double[means.length][basis.size()];
        for (int s = 0; s < values.length; s++) {
            double[] coordinates = basis.coordinates(lives.get(s).lasting());
            for (int c = 0; values[s] > 0 && c < sums.length; c++) {
                double part = values[s] * lives.get(s).shares()[c];
                sums[c] += part;
                squares[c] += part * values[s];
                for (int i = 0; i < coordinates.length; i++) {
                    moments[c][i] += part * coordinates[i];
                }
            }
        }
        double total = Arrays.stream(sums).sum();
        if (!(total > 0)) {
            return this;
        }
        // A step is trusted as far as its effective number of lives outweighs a few lives for the old value.
        double effective = total * total / Arrays.stream(squares).sum();
        double trust = effective / (effective + 10);
        double[] newShares = new double[sums.length];
        Arrays.setAll(
                newShares,
                c -> (1 - trust) * shares[c]
                        + trust * (KEPT_SHARE * firstShares[c] + (1 - KEPT_SHARE) * sums[c] / total));
        double[][] newMeans = new double[sums.length][];
        Arrays.setAll(newMeans, c -> {
            double own = squares[c] > 0 ? sums[c] * sums[c] / squares[c] : 0;
            double step = own / (own + 2 + basis.size());
            return own > 0 ? Vectors.plus(Vectors.times(1 - step, means[c]), step / sums[c], moments[c]) : means[c];
        });
        return new LifeDensity(surrogate, bands, components, basis, newMeans, firstShares, newShares);
    }
}
