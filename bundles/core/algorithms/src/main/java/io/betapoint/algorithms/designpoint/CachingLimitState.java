package io.betapoint.algorithms.designpoint;

import io.betapoint.api.method.DesignPointCache;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.Search;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Gives a limit state a {@link DesignPointCache} of its own. This hides any cache that the limit state forwards from
 * another one, whose design points would be those of a different function.
 */
public final class CachingLimitState extends ForwardingLimitState implements DesignPointCache {
    /** In more variables, the points of a few gradients would take much memory, and teach a surrogate little. */
    private static final int MAX_RECORDED_DIMENSION = 16;

    private final List<double[]> evaluated = new ArrayList<>();
    private final Set<List<Double>> evaluatedKeys = new HashSet<>();
    private @Nullable Search search;
    private boolean global;

    private CachingLimitState(LimitState g) {
        super(g);
    }

    /** Wraps a limit state, unless it is such a wrapper already. */
    public static CachingLimitState of(LimitState g) {
        return g instanceof CachingLimitState caching ? caching : new CachingLimitState(g);
    }

    /** Returns the limit state inside a wrapper. Samplers use it, since the cache should not record their points. */
    public static LimitState unwrap(LimitState g) {
        return g instanceof CachingLimitState caching ? caching.g : g;
    }

    @Override
    public Optional<Search> search() {
        return Optional.ofNullable(search);
    }

    @Override
    public boolean isGlobal() {
        return global;
    }

    @Override
    public void storeLocal(Search found) {
        search = found;
        global = false;
    }

    @Override
    public void storeGlobal(Search found) {
        search = found;
        global = true;
    }

    @Override
    public List<double[]> evaluatedPoints() {
        return evaluated.stream().map(double[]::clone).toList();
    }

    @Override
    public double[] values(List<double[]> points) {
        double[] values = g.values(points);
        if (dimension() <= MAX_RECORDED_DIMENSION) {
            points.stream()
                    .filter(u -> evaluatedKeys.add(Arrays.stream(u).boxed().toList()))
                    .forEach(u -> evaluated.add(u.clone()));
        }
        return values;
    }

    @Override
    public <T> Optional<T> ability(Class<T> type) {
        return type == DesignPointCache.class ? Optional.of(type.cast(this)) : g.ability(type);
    }
}
