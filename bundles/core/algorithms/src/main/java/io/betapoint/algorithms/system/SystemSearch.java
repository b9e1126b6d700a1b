package io.betapoint.algorithms.system;

import io.betapoint.api.Warning;
import io.betapoint.api.method.Context;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.Modes;
import io.betapoint.api.method.Search;
import io.betapoint.api.method.Tangent;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The design points of a system's cut sets. A search on the system's own g would see one mode at a time.
 *
 * @param singleModes the search on each mode that is a cut set by itself
 * @param jointPoints the joint design points of the cut sets with several modes
 * @param missing why a cut set has no design point
 */
public record SystemSearch(
        Map<Integer, Search> singleModes, List<JointDesignPoint> jointPoints, List<Warning> missing) {
    public static SystemSearch of(LimitState g, Modes modes, Context context) {
        return of(g, modes, context, context::search);
    }

    /** Searches the single modes with this solver. The searches of all cut sets share their rounds. */
    public static SystemSearch of(LimitState g, Modes modes, Context context, Function<LimitState, Search> solver) {
        Map<Integer, Search> singleModes = new LinkedHashMap<>();
        List<JointDesignPoint> jointPoints = new ArrayList<>();
        List<Warning> missing = new ArrayList<>();
        Map<Integer, Search> recoveries = new HashMap<>();
        List<SystemSearch> parts = context.inLockstep(modes.cutSets().stream()
                .<Supplier<SystemSearch>>map(set -> () ->
                        set.size() == 1 ? ofMode(modes, set.get(0), solver) : ofCutSet(modes, set, g.start(), context))
                .toList());
        for (SystemSearch part : parts) {
            singleModes.putAll(part.singleModes);
            missing.addAll(part.missing);
            for (JointDesignPoint joint : part.jointPoints) {
                jointPoints.add(joint.point().beta() < 0 ? recovered(joint, modes, recoveries, solver) : joint);
            }
        }
        recoveries.forEach((mode, search) -> search.warnings().stream()
                .filter(warning -> !search.converged() && !warning.code().equals("no-safe-region"))
                .forEach(warning ->
                        missing.add(new Warning(warning.code(), modes.names().get(mode) + ": " + warning.message()))));
        return new SystemSearch(singleModes, jointPoints, missing);
    }

    private static SystemSearch ofMode(Modes modes, int mode, Function<LimitState, Search> solver) {
        Search search = solver.apply(modes.mode(mode));
        List<Warning> named = search.warnings().stream()
                .map(warning -> new Warning(warning.code(), modes.names().get(mode) + ": " + warning.message()))
                .toList();
        if (!search.converged()) {
            return new SystemSearch(Map.of(), List.of(), named);
        }
        Search found = Search.found(search.designPoints()).withWarnings(named).withHistory(search.history());
        return new SystemSearch(Map.of(mode, found), List.of(), List.of());
    }

    private static SystemSearch ofCutSet(Modes modes, List<Integer> set, double[] start, Context context) {
        String name = set.stream().map(modes.names()::get).collect(Collectors.joining(" and "));
        List<Warning> missing = new ArrayList<>();
        Optional<JointDesignPoint> joint = JointDesignPoint.find(
                modes,
                set,
                start,
                context,
                code -> missing.add(
                        new Warning(code, "no point was found at which " + name + " fail together; try sampling")));
        return new SystemSearch(Map.of(), joint.stream().toList(), missing);
    }

    /**
     * Linearizes each mode of a cut set that fails at the origin at its own design point. The set's safe region is the
     * union of its modes' safe regions, so those points are where its probability lies.
     */
    private static JointDesignPoint recovered(
            JointDesignPoint joint, Modes modes, Map<Integer, Search> searches, Function<LimitState, Search> solver) {
        List<HalfSpace> planes = new ArrayList<>();
        for (HalfSpace plane : joint.planes()) {
            List<Tangent> points = searches.computeIfAbsent(plane.mode, mode -> solver.apply(modes.mode(mode)))
                    .designPoints();
            points.forEach(point -> planes.add(new HalfSpace(point, point.beta(), plane.mode)));
            if (points.isEmpty()) {
                planes.add(plane);
            }
        }
        return JointDesignPoint.ofFailedOrigin(planes);
    }

    /** All the points and warnings as one search, with the history of the nearest mode's. */
    public Search merged() {
        List<Tangent> points = Stream.concat(
                        singleModes.values().stream().flatMap(search -> search.designPoints().stream()),
                        jointPoints.stream().map(JointDesignPoint::point))
                .toList();
        Search merged = points.isEmpty() ? Search.failed(missing.get(0)) : Search.found(points);
        return merged.withWarnings(missing)
                .withWarnings(singleModes.values().stream()
                        .flatMap(search -> search.warnings().stream())
                        .toList())
                .withHistory(singleModes.values().stream()
                        .min(Comparator.comparingDouble(
                                search -> Math.abs(search.designPoints().get(0).beta())))
                        .map(Search::history)
                        .orElse(List.of()));
    }
}
