package io.betapoint.reduction.sketch;

import io.betapoint.api.method.Context;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.Modes;
import io.betapoint.api.model.Differentiable;
import io.betapoint.numerics.StandardNormal;
import io.betapoint.numerics.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Studies a limit state, or each mode of a system, until one frame serves them all. */
final class Refinement {
    private static final int ROUNDS = 10;

    /** Of a longer cut set, seldom more modes than this meet at its design point. */
    private static final int MOST_TOGETHER = 3;

    private final Settings settings;
    private final Probe whole;
    private final List<List<Integer>> cutSets;
    private final List<Study> studies;
    private final BitSet strong = new BitSet();
    private final List<Fit> fits = new ArrayList<>();

    private Refinement(LimitState g, Settings settings, Context context) {
        Allowance allowance = new Allowance(context::remainingCalls);
        boolean exact = g.ability(Differentiable.class).isPresent();
        long seed = context.nextSeed();
        Optional<Modes> system = g.ability(Modes.class);
        this.settings = settings;
        whole = new Probe(g, allowance, exact);
        cutSets = system.map(Modes::cutSets).orElse(List.of(List.of(0)));
        studies = system.map(modes -> IntStream.range(0, modes.names().size()).mapToObj(modes::mode))
                .orElse(Stream.of(g))
                .map(mode -> new Study(new Probe(mode, allowance, exact), settings, strong, seed))
                .toList();
    }

    /** Empty if all variables, or nearly all, turn out to be strong. */
    static Optional<Refinement> of(LimitState g, Settings settings, Context context) {
        return Optional.of(new Refinement(g, settings, context)).filter(Refinement::settle);
    }

    private boolean settle() {
        int n = whole.g().dimension();
        studies.forEach(Study::begin);
        boolean changed = true;
        for (int round = 1; changed; round++) {
            Frame frame =
                    new Frame(n, strong, studies.stream().map(Study::gradient).toList());
            if (frame.size() + studies.size() >= n) {
                return false;
            }
            List<Fit> earlier = List.copyOf(fits);
            fits.clear();
            for (int mode = 0; mode < studies.size(); mode++) {
                fits.add(studies.get(mode).fit(frame, earlier.isEmpty() ? null : earlier.get(mode)));
            }
            changed = false;
            for (int mode = 0; mode < studies.size(); mode++) {
                changed |= studies.get(mode).improve(fits.get(mode), weight(mode), target(mode), round < ROUNDS);
            }
        }
        return true;
    }

    /** The modes that matter have equal parts of the wanted error. */
    private double target(int mode) {
        long sharing = IntStream.range(0, fits.size())
                .filter(other -> weight(other) > 0.1)
                .count();
        return settings.error() / influence(mode) / (weight(mode) > 0.1 ? sharing : fits.size());
    }

    List<Study> studies() {
        return studies;
    }

    List<Fit> fits() {
        return Collections.unmodifiableList(fits);
    }

    boolean wasCutShort() {
        return whole.allowance().hasRefused();
    }

    /** The mode that governs the likeliest cut set. */
    int leading() {
        return Reduced.deciding(cutSets, this::beta);
    }

    /** About the share of pf that passes through a mode, with each cut set as likely as its safest mode. */
    double weight(int mode) {
        if (beta(leading()) < 0) {
            return 1;
        }
        double through = 0;
        double all = 0;
        for (List<Integer> set : cutSets) {
            double pf = StandardNormal.cdf(-beta(Reduced.deciding(List.of(set), this::beta)));
            all += pf;
            through += set.contains(mode) ? pf : 0;
        }
        return through / all;
    }

    /** Where modes must fail together their covariance counts too, and errs along with their variances. */
    private double influence(int mode) {
        int together = cutSets.stream()
                .filter(set -> set.contains(mode))
                .mapToInt(List::size)
                .max()
                .orElse(1);
        return weight(mode) * Math.min(MOST_TOGETHER, together);
    }

    private double beta(int mode) {
        return fits.get(mode).leverage().beta();
    }

    /** Of the rarer event, relative. The modes share their draws, so their errors may add. */
    double error() {
        return IntStream.range(0, fits.size())
                .mapToDouble(mode -> influence(mode) * fits.get(mode).error())
                .sum();
    }

    Reduced reduced() {
        Frame frame = fits.get(0).frame();
        List<double[]> loadings = loadings();
        List<Response> responses = new ArrayList<>();
        List<double[]> starts = new ArrayList<>();
        for (int mode = 0; mode < fits.size(); mode++) {
            Response own = fits.get(mode).response();
            double[] loading = loadings.get(mode);
            double[] start = fits.get(mode).start();
            responses.add(new Response(own.slice(), own.rest(), loading));
            starts.add(DoubleStream.concat(
                            Arrays.stream(start, 0, frame.size()),
                            Arrays.stream(Vectors.times(start[frame.size()], loading)))
                    .toArray());
        }
        return new Reduced(new Slice(whole, frame, studies.get(0).anchor(frame)), responses, starts, leading());
    }

    /** Gives the modes' rests the correlations that they show over their common draws, by Gram and Schmidt. */
    private List<double[]> loadings() {
        int common =
                2 * fits.stream().mapToInt(fit -> fit.pairs().count()).min().orElseThrow();
        List<double[]> basis = new ArrayList<>();
        List<double[]> loadings = new ArrayList<>();
        for (Fit fit : fits) {
            double[] left = IntStream.range(0, common)
                    .mapToDouble(k -> fit.pairs().value(k) - fit.moments().mean())
                    .toArray();
            double norm = Vectors.norm(left);
            double[] loading = new double[fits.size()];
            for (int b = 0; b < basis.size(); b++) {
                loading[b] = Vectors.dot(left, basis.get(b));
                left = Vectors.plus(left, -loading[b], basis.get(b));
            }
            loading[basis.size()] = norm > 0 ? Vectors.norm(left) : 1;
            basis.add(Vectors.norm(left) > 1e-9 * norm ? Vectors.unit(left) : new double[common]);
            loadings.add(Vectors.unit(loading));
        }
        return loadings;
    }
}
