package io.betapoint.method.guided;

import io.betapoint.algorithms.region.Observation;
import io.betapoint.algorithms.region.RareEvent;
import io.betapoint.algorithms.region.TangentPlane;
import io.betapoint.algorithms.surrogate.Prediction;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Decides from which branch a value of the model came, where several share an output as in min(a, max(b, c)). For the
 * value to be b's, b must take it, c must lie below it and a above it. The branch for which that is likeliest wins,
 * with each prediction's error in its own units. Of the other branches, the call shows only on which side they are.
 */
final class Attribution {
    /** No prediction is taken to be closer than this, in standard deviations, or than this share of its size. */
    private static final double MIN_SPREAD = 0.01;

    private static final double RELATIVE_SPREAD = 0.02;

    /** A value further than this many spreads from its likeliest branch may be that of a mode that is not known. */
    private static final double MAX_MISFIT = 5;

    /** A corner that is predicted far below the value may simply be mispredicted, and must not win on that alone. */
    private static final double MIN_PROBABILITY_ABOVE = 0.01;

    private final SystemSurrogate surrogate;
    private final RareEvent event;
    private final boolean jumps;
    private final Map<Integer, List<TangentPlane>> backgrounds;
    private final Map<Integer, List<List<BranchSurrogate>>> byOutput = new LinkedHashMap<>();

    Attribution(SystemSurrogate surrogate, RareEvent event) {
        this.surrogate = surrogate;
        this.event = event;
        jumps = surrogate.branches().stream().anyMatch(BranchSurrogate::isBeyondJump);
        backgrounds = surrogate.background().stream().collect(Collectors.groupingBy(TangentPlane::output));
        for (SystemSurrogate.Region region : surrogate.regions()) {
            region.faces().stream()
                    .map(face -> surrogate.branches().get(face.branch()))
                    .filter(branch -> branch.output() != TangentPlane.JUMP)
                    .collect(Collectors.groupingBy(BranchSurrogate::output, LinkedHashMap::new, Collectors.toList()))
                    .forEach((output, corner) -> {
                        List<List<BranchSurrogate>> corners =
                                byOutput.computeIfAbsent(output, key -> new ArrayList<>());
                        if (!corners.contains(corner)) {
                            corners.add(corner);
                        }
                    });
        }
    }

    /** The margin of each branch whose value the call gave, in units of the branch's slope. */
    Map<BranchSurrogate, Double> of(Observation call, double[] y) {
        Map<BranchSurrogate, Double> margins = new LinkedHashMap<>();
        if (event.isCensored(call.outputs())) {
            return margins;
        }
        boolean many = surrogate.branches().size() > SystemSurrogate.FEW_BRANCHES;
        Set<BranchSurrogate> beyondJump = jumps ? beyondJump(y) : Set.of();
        byOutput.forEach((output, corners) -> {
            double value = event.side().margin(call.outputs()[output]);
            List<List<BranchSurrogate>> possible = jumps
                    ? corners.stream()
                            .filter(corner -> !corner.get(0).isBeyondJump() || beyondJump.containsAll(corner))
                            .toList()
                    : corners;
            source(possible, call, y, value, !beyondJump.isEmpty())
                    .filter(branch -> !many || value < 0 || branch.planeMargin(y) < SystemSurrogate.NEAR_PLANES)
                    .ifPresent(branch -> margins.put(branch, value / branch.scale()));
        });
        return margins;
    }

    private Optional<BranchSurrogate> source(
            List<List<BranchSurrogate>> corners, Observation call, double[] y, double value, boolean jumped) {
        if (corners.isEmpty() || !Double.isFinite(value)) {
            return Optional.empty();
        }
        int output = corners.get(0).get(0).output();
        List<TangentPlane> background = backgrounds.getOrDefault(output, List.of());
        if (!jumped
                && corners.size() == 1
                && corners.get(0).size() == 1
                && (value <= 0 ? corners.get(0).get(0).mayFail(y) : background.isEmpty())) {
            return Optional.of(corners.get(0).get(0));
        }
        List<List<BranchSurrogate>> near = corners.stream()
                .filter(corner -> corner.stream().allMatch(branch -> branch.mayFail(y)))
                .toList();
        Candidate best = (value <= 0 && !near.isEmpty() ? near : corners)
                .stream()
                        .flatMap(corner -> candidates(corner, y, value))
                        .max(Comparator.comparingDouble(Candidate::logLikelihood))
                        .orElseThrow();
        BranchSurrogate branch = best.branch();
        if (value > 0
                && background.stream().anyMatch(plane -> isLikelier(plane, call.u(), value, best.logLikelihood()))) {
            return Optional.empty();
        }
        Misfit misfit = best.misfit();
        boolean sole = value <= 0
                && near.stream().flatMap(List::stream).allMatch(branch::equals)
                && jumped == branch.isBeyondJump();
        boolean fits = Math.abs(misfit.score()) < MAX_MISFIT
                && Math.abs(misfit.value() - misfit.margin()) < 1 + Math.abs(misfit.margin()) / 2;
        boolean possible = branch.mayFail(y) || misfit.value() > misfit.margin() / 2;
        return Optional.of(branch).filter(any -> possible && (sole || fits));
    }

    /** Each branch of a corner, with the likelihood that it gives the value while the others lie below it. */
    private static Stream<Candidate> candidates(List<BranchSurrogate> corner, double[] y, double value) {
        List<Misfit> misfits =
                corner.stream().map(branch -> misfit(branch, y, value)).toList();
        double logAllBelow = misfits.stream().mapToDouble(Misfit::logBelow).sum();
        // All other corners must lie above the value. That factor is the same for every corner but for its own term.
        double logAbove = Math.log(Math.max(MIN_PROBABILITY_ABOVE, -Math.expm1(logAllBelow)));
        return IntStream.range(0, corner.size())
                .mapToObj(k -> new Candidate(
                        corner.get(k),
                        misfits.get(k),
                        misfits.get(k).logDensity()
                                + logAllBelow
                                - misfits.get(k).logBelow()
                                - logAbove));
    }

    /** Whether a far mode, which is known only by one tangent plane, explains a safe value better. */
    private static boolean isLikelier(TangentPlane plane, double[] u, double value, double score) {
        double predicted = plane.margin(u);
        return predicted > 0
                && new Misfit(predicted, PlaneResiduals.PRIOR_ERROR * predicted, value, 1).logDensity() > score;
    }

    private static Misfit misfit(BranchSurrogate branch, double[] y, double value) {
        Prediction expected = branch.expectedValue(y);
        double spread = MIN_SPREAD + expected.std() + RELATIVE_SPREAD * Math.abs(expected.mean());
        return new Misfit(expected.mean(), spread, value / branch.scale(), branch.scale());
    }

    /** The branches of the regions whose jumps the point lies beyond. */
    private Set<BranchSurrogate> beyondJump(double[] y) {
        List<BranchSurrogate> all = surrogate.branches();
        return surrogate.regions().stream()
                .filter(region -> all.get(region.faces().get(0).branch()).isBeyondJump())
                .filter(region -> region.faces().stream()
                        .allMatch(face -> all.get(face.branch()).output() != TangentPlane.JUMP
                                || all.get(face.branch()).planeMargin(face.planes(), y) < 0))
                .flatMap(region -> region.faces().stream())
                .map(face -> all.get(face.branch()))
                .collect(Collectors.toSet());
    }

    private record Candidate(BranchSurrogate branch, Misfit misfit, double logLikelihood) {}

    /**
     * A value beside a branch's prediction, both in units of the branch's slope. The error is taken from Student's t
     * with four degrees of freedom, since predictions sometimes miss by far more than their spread.
     */
    private record Misfit(double margin, double spread, double value, double scale) {
        double score() {
            return (value - margin) / spread;
        }

        /** Of the value in the model's units, up to a constant. */
        double logDensity() {
            return -Math.log(spread * scale) - 2.5 * Math.log1p(score() * score() / 4);
        }

        /** The logarithm of the probability that the branch lies below the value. */
        double logBelow() {
            double t = score();
            double root = Math.hypot(t, 2);
            double gap = 4 / (root * (root + Math.abs(t)));
            double tail = gap * gap * (3 - gap) / 4;
            return t < 0 ? Math.log(Math.max(Double.MIN_NORMAL, tail)) : Math.log1p(-tail);
        }
    }
}
