package io.betapoint.numerics.search;

import io.betapoint.api.NotANumberException;
import io.betapoint.api.Warning;
import io.betapoint.api.method.Context;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.Modes;
import io.betapoint.api.method.Search;
import io.betapoint.api.model.Evaluator;
import io.betapoint.numerics.StandardNormal;
import io.betapoint.numerics.Vectors;
import io.betapoint.numerics.sampling.Side;
import io.betapoint.numerics.system.SystemSearch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A limit state that remembers what searches have learned of it, so that one service can go on where another ended. */
public final class Explored implements LimitState {
    /** The warning of a search that saw the surface crossed, but found no design point there. */
    public static final String UNRESOLVED = "unresolved-region";

    private static final String WIDE_SOLVER = "multistart";
    private static final int MOST_CROSSINGS = 8;

    private final LimitState g;
    private final List<double[]> seen = new ArrayList<>();
    private final Set<List<Double>> keys = new HashSet<>();
    private @Nullable Search search;
    private boolean complete;
    private boolean probed;

    private Explored(LimitState g) {
        this.g = g;
    }

    public static Explored of(LimitState g) {
        return g instanceof Explored explored ? explored : new Explored(g);
    }

    /** The design points known so far, or why there is none. Empty before any search. */
    public Optional<Search> search() {
        return Optional.ofNullable(search);
    }

    /** Takes design points that were found in another way, such as under a reduction. */
    public void suggest(Search found) {
        search = found;
    }

    /** Searches with the user's solver, on each cut set if this is a system. Does so once. */
    public Search nearest(Context context) {
        Search found = search;
        if (found == null) {
            try {
                found = g.ability(Modes.class)
                        .map(modes -> SystemSearch.of(this, modes, context).merged())
                        .orElseGet(() -> context.search(this));
            } catch (NotANumberException e) {
                // Sampling can do without a design point, and meets the same fault if it is a likely one.
                found = Search.failed(
                        new Warning("not-a-number", "the search met a point without a value: " + e.getMessage()));
            }
            search = found;
        }
        return found;
    }

    /** Goes on to look for further design points, unless the user has named the solver. Does so once. */
    public Search all(Context context) {
        Search found = nearest(context);
        if (!complete && context.analysis().setting("solver").isEmpty()) {
            Optional<Search> wider = context.search(this, WIDE_SOLVER);
            probed = wider.isPresent();
            found = wider.orElse(found);
            search = found;
        }
        complete = true;
        return found;
    }

    /** Whether {@link #all} has looked for further design points. */
    public boolean isProbed() {
        return probed;
    }

    /** The search's reasons to think that a region lies where none of the {@link #centres} is. */
    public List<Warning> doubts(Context context) {
        return all(context).warnings().stream()
                .filter(warning -> !probed || (warning.code().equals(UNRESOLVED) && dimension() > Features.MOST))
                .toList();
    }

    /**
     * The points whose values were asked for, and so cost nothing again. Empty beyond {@link Features#MOST} variables.
     */
    public List<double[]> seen() {
        return List.copyOf(seen);
    }

    /** The design points, and the nearest point seen across the surface in each direction that has none. */
    public List<double[]> centres() {
        List<double[]> centres = new ArrayList<>();
        search().ifPresent(found -> found.designPoints().stream()
                .filter(point -> Math.abs(point.beta()) < StandardNormal.REACH)
                .forEach(point -> centres.add(point.u())));
        int most = centres.size() + MOST_CROSSINGS;
        Side far = Side.opposite(value(new double[dimension()]));
        seen().stream()
                .filter(u -> far.holds(g.value(u)) && Vectors.norm(u) < StandardNormal.REACH)
                .sorted(Comparator.comparingDouble(Vectors::norm))
                .forEachOrdered(u -> {
                    if (centres.size() < most
                            && centres.stream()
                                    .allMatch(centre -> Vectors.dot(u, centre) < 0.9 * Vectors.dot(centre, centre))) {
                        centres.add(u);
                    }
                });
        return centres;
    }

    @Override
    public int dimension() {
        return g.dimension();
    }

    @Override
    public double[] values(List<double[]> points) {
        double[] values = g.values(points);
        if (dimension() <= Features.MOST) {
            points.stream()
                    .filter(u -> keys.add(Arrays.stream(u).boxed().toList()))
                    .forEach(u -> seen.add(u.clone()));
        }
        return values;
    }

    @Override
    public double[] gradient(double[] u, int[] variables) {
        return g.gradient(u, variables);
    }

    @Override
    public double[][] hessian(double[] u, int[] variables) {
        return g.hessian(u, variables);
    }

    @Override
    public Evaluator evaluator(int capacity) {
        return g.evaluator(capacity);
    }

    @Override
    public double precision(double[] u) {
        return g.precision(u);
    }

    @Override
    public double step(double[] u) {
        return g.step(u);
    }

    @Override
    public double[] start() {
        return g.start();
    }

    @Override
    public <T> Optional<T> ability(Class<T> type) {
        return g.ability(type);
    }
}
