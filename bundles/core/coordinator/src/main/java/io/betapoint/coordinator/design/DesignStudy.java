package io.betapoint.coordinator.design;

import io.betapoint.api.Analysis;
import io.betapoint.api.BadInputException;
import io.betapoint.api.Interval;
import io.betapoint.api.Problem;
import io.betapoint.api.ServiceInfo;
import io.betapoint.api.Spec;
import io.betapoint.api.design.Response;
import io.betapoint.api.design.Study;
import io.betapoint.api.method.Estimate;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.Modes;
import io.betapoint.numerics.Vectors;
import io.betapoint.probability.transform.Transformation;
import java.nio.DoubleBuffer;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/** A study. Each design is a problem of its own, resolved when a value is wanted that is not remembered. */
public final class DesignStudy implements Study {
    private static final String OBJECTIVE = "_objective";

    private final Problem problem;
    private final StudyRunner bench;
    private final DesignSpace space;
    private final int dimension;
    private final StudyCache memory;
    private final DesignGradients gradients;
    private final Optional<Response> objective;
    private final Map<String, Response> constraints = new LinkedHashMap<>();

    /** The objective and the constraints that need the model. */
    private final Map<String, Spec> costly = new LinkedHashMap<>();

    /** All that one call at the origin gives. */
    private final Problem together;

    public DesignStudy(Problem problem, StudyRunner bench) {
        this.problem = problem;
        this.bench = bench;
        bench.route();
        space = new DesignSpace(problem, bench.services());
        objective = problem.goal().objective().map(formula -> response(OBJECTIVE, formula));
        problem.goal().constraints().forEach((name, formula) -> constraints.put(name, response(name, formula)));
        Map<String, Spec> all = new LinkedHashMap<>();
        problem.system().ifPresent(system -> all.putAll(system.modes()));
        problem.limitStateFormula()
                .ifPresent(formula -> all.put(problem.limitStates().get(0), formula));
        all.putAll(costly);
        together = all.size() > 1 ? problem.withLimitStates(all) : problem;
        dimension = bench.transformation(together).dimension();
        memory = new StudyCache(dimension);
        gradients = new DesignGradients(
                problem, together, space, design -> bench.transformation(space.at(problem, design)));
    }

    private Response response(String name, Spec formula) {
        ToDoubleFunction<double[]> free = design -> space.evaluate(formula, design, bench.services());
        try {
            space.evaluate(formula, space.start(), bench.services());
            return Response.of(free, design -> space.differences(free, design));
        } catch (BadInputException notOfConstants) {
            if (problem.limitStateFunction().isPresent()) {
                throw notOfConstants;
            }
            costly.put(name, formula);
            return Response.of(
                    design -> limitState(name, design).value(new double[dimension()]),
                    design -> designGradient(name, design, new double[dimension()]));
        }
    }

    @Override
    public List<String> variables() {
        return space.names();
    }

    @Override
    public List<Interval> bounds() {
        return space.bounds();
    }

    @Override
    public double[] start() {
        return space.start();
    }

    @Override
    public int dimension() {
        return dimension;
    }

    @Override
    public Map<String, Double> targets() {
        return space.targets();
    }

    @Override
    public Optional<Response> objective() {
        return objective;
    }

    @Override
    public Map<String, Response> constraints() {
        return Collections.unmodifiableMap(constraints);
    }

    @Override
    public StudyLimitState limitState(String name, double[] design) {
        double[] held = space.checked(design);
        if (!together.limitStates().contains(name)) {
            problem.only(name); // says what is wrong
        }
        return new StudyLimitState(memory, name, held, dimension, points -> mount(name, held, points));
    }

    /** Away from the origin each limit state has points of its own, at which the others need have no value. */
    private LimitState mount(String name, double[] design, List<double[]> points) {
        List<String> names = together.limitStates();
        if (names.size() == 1 || points.size() != 1 || Vectors.norm(points.get(0)) > 0) {
            return bench.mount(List.of(name, DoubleBuffer.wrap(design)), () -> space.at(alone(name), design));
        }
        Modes modes = bench.mount(DoubleBuffer.wrap(design), () -> space.at(together, design))
                .ability(Modes.class)
                .orElseThrow();
        for (int k = 0; k < names.size(); k++) {
            LimitState mode = modes.mode(k);
            new StudyLimitState(memory, names.get(k), design, dimension, any -> mode).value(points.get(0));
        }
        return modes.mode(names.indexOf(name));
    }

    private Problem alone(String name) {
        return costly.containsKey(name) ? together.only(name) : problem.only(name);
    }

    @Override
    public double[] designGradient(String name, double[] design, double[] u) {
        return gradients.of(name, at -> limitState(name, at), space.checked(design), u);
    }

    @Override
    public Estimate estimate(String name, double[] design, Analysis changes, double[] start) {
        double[] held = space.checked(design);
        return bench.estimate(
                space.at(problem.only(name), held),
                changes,
                g -> new StudyLimitState(memory, name, held, dimension, any -> g).inPlaceOf(g, start));
    }

    @Override
    public Map<String, Double> physical(double[] design, double[] u) {
        Transformation transformation = bench.transformation(space.at(problem, space.checked(design)));
        return transformation.names().map(transformation.toPhysical(u));
    }

    @Override
    public void refresh() {
        gradients.forget();
        if (!bench.refresh()) {
            memory.clear();
        }
    }

    @Override
    public List<ServiceInfo> route() {
        return bench.route().services();
    }

    @Override
    public List<ServiceInfo> services() {
        return bench.used();
    }

    @Override
    public long calls() {
        return bench.calls();
    }

    @Override
    public long reusedCalls() {
        return bench.reusedCalls();
    }

    @Override
    public long gradientCalls() {
        return bench.gradientCalls();
    }

    @Override
    public void close() {
        bench.close();
    }
}
