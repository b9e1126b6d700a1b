package io.betapoint.reduction.sketch;

import io.betapoint.api.method.Context;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.Modes;
import io.betapoint.api.model.Differentiable;
import io.betapoint.numerics.StandardNormal;
import io.betapoint.numerics.Vectors;
import io.betapoint.reduction.sketch.remainder.RemainderFit;
import io.betapoint.reduction.sketch.space.CallAllowance;
import io.betapoint.reduction.sketch.space.LimitStateProbe;
import io.betapoint.reduction.sketch.space.ReducedLimitState;
import io.betapoint.reduction.sketch.space.ReducedMode;
import io.betapoint.reduction.sketch.space.RetainedSubspace;
import io.betapoint.reduction.sketch.space.SubspaceSlice;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Refines a limit state, or each mode of a system, in rounds, until one retained subspace serves all the modes. */
final class SubspaceRefinement {
    /** A bound on cost. Each change of the subspace repeats all fits, and each mode's own retries are limited too. */
    private static final int MAX_ROUNDS = 10;

    /** Even in a longer cut set, seldom more modes than this are active at the joint design point. */
    private static final int MAX_JOINT_MODES = 3;

    /** A mode with more than this share of pf is major. At a tenth, a series system has at most nine of them. */
    private static final double MIN_MAJOR_WEIGHT = 0.1;

    /** A relative residual below this is rounding: the mode's remainder is a combination of earlier ones. */
    private static final double RANK_TOLERANCE = 1e-9;

    private final SketchSettings settings;
    private final LimitStateProbe systemProbe;
    private final List<List<Integer>> cutSets;
    private final List<ModeRefinement> modeRefinements;
    private final BitSet strong = new BitSet();
    private final List<RemainderFit> fits = new ArrayList<>();

    private SubspaceRefinement(LimitState g, SketchSettings settings, Context context) {
        CallAllowance allowance = new CallAllowance(context::remainingCalls);
        boolean exact = g.ability(Differentiable.class).isPresent();
        long seed = context.nextSeed();
        Optional<Modes> system = g.ability(Modes.class);
        this.settings = settings;
        systemProbe = new LimitStateProbe(g, allowance, exact, context);
        cutSets = system.map(Modes::cutSets).orElse(List.of(List.of(0)));
        modeRefinements = system.map(
                        modes -> IntStream.range(0, modes.names().size()).mapToObj(modes::mode))
                .orElse(Stream.of(g))
                .map(mode -> new ModeRefinement(
                        new LimitStateProbe(mode, allowance, exact, context), settings, strong, seed))
                .toList();
    }

    /** Empty if all variables, or nearly all, turn out to be strong. */
    static Optional<SubspaceRefinement> of(LimitState g, SketchSettings settings, Context context) {
        return Optional.of(new SubspaceRefinement(g, settings, context)).filter(SubspaceRefinement::refine);
    }

    private boolean refine() {
        int n = systemProbe.g().dimension();
        modeRefinements.forEach(ModeRefinement::begin);
        boolean changed = true;
        for (int round = 1; changed; round++) {
            RetainedSubspace subspace = new RetainedSubspace(
                    n,
                    strong,
                    modeRefinements.stream().map(ModeRefinement::gradient).toList());
            if (subspace.size() + modeRefinements.size() >= n) {
                return false;
            }
            List<RemainderFit> earlier = List.copyOf(fits);
            fits.clear();
            for (int mode = 0; mode < modeRefinements.size(); mode++) {
                fits.add(modeRefinements.get(mode).fit(subspace, earlier.isEmpty() ? null : earlier.get(mode)));
            }
            changed = false;
            for (int mode = 0; mode < modeRefinements.size(); mode++) {
                changed |= modeRefinements
                        .get(mode)
                        .improve(fits.get(mode), weight(mode), errorTarget(mode), round < MAX_ROUNDS);
            }
        }
        return true;
    }

    /** One mode's allowed relative error. The major modes share the wanted error equally; a minor one gets less. */
    private double errorTarget(int mode) {
        long sharing = IntStream.range(0, fits.size())
                .filter(other -> weight(other) > MIN_MAJOR_WEIGHT)
                .count();
        return settings.error() / influence(mode) / (weight(mode) > MIN_MAJOR_WEIGHT ? sharing : fits.size());
    }

    List<ModeRefinement> modeRefinements() {
        return modeRefinements;
    }

    List<RemainderFit> fits() {
        return Collections.unmodifiableList(fits);
    }

    boolean wasCutShort() {
        return systemProbe.allowance().wasExceeded();
    }

    /** The mode that governs the likeliest cut set. */
    int leadingMode() {
        return ReducedLimitState.governingMode(cutSets, this::beta);
    }

    /** The approximate share of pf that involves a mode, taking each cut set to be as likely as its safest mode. */
    double weight(int mode) {
        if (beta(leadingMode()) < 0) {
            return 1;
        }
        double through = 0;
        double all = 0;
        for (List<Integer> set : cutSets) {
            double pf = StandardNormal.cdf(-beta(ReducedLimitState.governingMode(List.of(set), this::beta)));
            all += pf;
            through += set.contains(mode) ? pf : 0;
        }
        return through / all;
    }

    /** The factor from a mode's error to that of pf. It grows in a cut set, whose covariances are estimated too. */
    private double influence(int mode) {
        int together = cutSets.stream()
                .filter(set -> set.contains(mode))
                .mapToInt(List::size)
                .max()
                .orElse(1);
        return weight(mode) * Math.min(MAX_JOINT_MODES, together);
    }

    private double beta(int mode) {
        return fits.get(mode).sensitivity().beta();
    }

    /** The relative standard error of the rarer event. The modes share their draws, so their errors are added. */
    double error() {
        return IntStream.range(0, fits.size())
                .mapToDouble(mode -> influence(mode) * fits.get(mode).error())
                .sum();
    }

    ReducedLimitState reduced() {
        RetainedSubspace subspace = fits.get(0).subspace();
        List<double[]> loadings = loadings();
        List<ReducedMode> reducedModes = new ArrayList<>();
        List<double[]> starts = new ArrayList<>();
        for (int mode = 0; mode < fits.size(); mode++) {
            ReducedMode own = fits.get(mode).reducedMode();
            double[] loading = loadings.get(mode);
            double[] start = fits.get(mode).start();
            reducedModes.add(new ReducedMode(own.slice(), own.remainder(), loading));
            starts.add(DoubleStream.concat(
                            Arrays.stream(start, 0, subspace.size()),
                            Arrays.stream(Vectors.times(start[subspace.size()], loading)))
                    .toArray());
        }
        return new ReducedLimitState(
                new SubspaceSlice(systemProbe, subspace, modeRefinements.get(0).remainderAnchor(subspace)),
                reducedModes,
                starts,
                leadingMode());
    }

    /** A Cholesky factor of the correlation between the modes' remainders, by Gram-Schmidt on their common draws. */
    private List<double[]> loadings() {
        int common =
                2 * fits.stream().mapToInt(fit -> fit.pairs().count()).min().orElseThrow();
        List<double[]> basis = new ArrayList<>();
        List<double[]> loadings = new ArrayList<>();
        for (RemainderFit fit : fits) {
            double[] residual = IntStream.range(0, common)
                    .mapToDouble(k -> fit.pairs().value(k) - fit.cumulants().mean())
                    .toArray();
            double norm = Vectors.norm(residual);
            double[] loading = new double[fits.size()];
            for (int b = 0; b < basis.size(); b++) {
                loading[b] = Vectors.dot(residual, basis.get(b));
                residual = Vectors.plus(residual, -loading[b], basis.get(b));
            }
            loading[basis.size()] = norm > 0 ? Vectors.norm(residual) : 1;
            basis.add(Vectors.norm(residual) > RANK_TOLERANCE * norm ? Vectors.unit(residual) : new double[common]);
            loadings.add(Vectors.unit(loading));
        }
        return loadings;
    }
}
