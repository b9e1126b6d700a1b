package io.betapoint.optimization.verified;

import io.betapoint.api.BadInputException;
import io.betapoint.api.Interval;
import io.betapoint.api.NotANumberException;
import io.betapoint.api.design.DesignTask;
import io.betapoint.api.design.Response;
import io.betapoint.api.design.Study;
import io.betapoint.numerics.StandardNormal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * The design problem as the calls so far have shown it. Its functions call no model. They take the design's
 * coordinates, followed by one more for the system's beta where pf is in the objective.
 */
final class DesignModel {
    /** A deterministic constraint counts one unit of beta for a change of the design by this share. */
    private static final double CONSTRAINT_SCATTER = 0.01;

    /** Beyond this many units of beta from its target, a lone face's slopes by the design are not measured again. */
    private static final double FAR_SLACK = 0.3;

    /** The step of a central difference in beta, or in the coordinate of a discrete variable, of a formula. */
    private static final double STEP = 1e-5;

    /** Where pf is in the objective, beta stays between these. They are a pf of nearly 1, and one of 1e-19. */
    private static final double MIN_FREE_BETA = -4;

    private static final double MAX_FREE_BETA = 9;

    final DesignCoordinates coordinates;
    final List<ReliabilityTarget> targets;
    private final DesignTask task;
    private final Study study;
    private final Optional<ReliabilityTarget> risk;
    private final Map<String, ResponseApproximation> constraints = new LinkedHashMap<>();
    private final Map<String, Double> constraintValues = new LinkedHashMap<>();
    private final ResponseApproximation saving;
    private final Set<Response> approximated = new HashSet<>();
    private double[] design;
    private double measuredPf;

    DesignModel(DesignTask task, double[] start) {
        this.task = task;
        study = task.study();
        coordinates = DesignCoordinates.of(study);
        design = start;
        targets = ReliabilityTarget.of(study);
        risk = targets.stream().filter(target -> target.inObjective).findFirst();
        saving = new ResponseApproximation(coordinates);
        study.constraints().keySet().forEach(name -> constraints.put(name, new ResponseApproximation(coordinates)));
        Stream.concat(study.objective().stream(), study.constraints().values().stream())
                .filter(response -> study.callsModel(response) || !hasValuesBetweenChoices(response))
                .forEach(approximated::add);
    }

    /** A formula that uses a discrete variable as an index or a count has none, and is approximated like the model. */
    private boolean hasValuesBetweenChoices(Response formula) {
        double[] y = coordinates.of(design);
        for (int j : coordinates.discrete()) {
            y[j] = (coordinates.permitted(j, y[j], -1) + 2 * coordinates.permitted(j, y[j], 1)) / 3;
        }
        try {
            return coordinates.discrete().length == 0 || Double.isFinite(formula.value(coordinates.design(y)));
        } catch (BadInputException | NotANumberException noValue) {
            return false;
        }
    }

    /**
     * Whether gradients by the random variables are taken with each design, as they are where one fits into a round.
     */
    static boolean measuresNormals(DesignTask task) {
        return task.study().dimension() < task.analysis().batch() / 2;
    }

    /** The design that was measured last. */
    double[] design() {
        return design;
    }

    /** Its coordinates, with the system's beta after them. */
    double[] point() {
        double[] point = Arrays.copyOf(coordinates.of(design), coordinates.size() + 1);
        point[coordinates.size()] = risk.map(target -> riskRange().lower() > target.beta()
                        ? riskRange().lower()
                        : Math.min(riskRange().upper(), target.beta()))
                .orElse(0.0);
        return point;
    }

    /** The range of the last coordinate, which is a single point unless pf is in the objective. */
    Interval riskRange() {
        return risk.map(target ->
                        new Interval(Math.max(target.aim(), MIN_FREE_BETA), Math.max(target.aim(), MAX_FREE_BETA)))
                .orElse(new Interval(0, 0));
    }

    /**
     * Calls the model at a design, and moves all approximations there. If it has no value there, this throws a {@link
     * ModelFailedException} or a {@link BadInputException}, and changes nothing.
     */
    void measure(double[] at) {
        GatheredCalls calls = new GatheredCalls(task);
        Map<Consumer<SeparableModel>, Supplier<SeparableModel>> updates = new LinkedHashMap<>();
        double[] y = coordinates.of(at);
        List<Runnable> normals = new ArrayList<>();
        for (ReliabilityTarget target : targets) {
            // Over a long step, the normal of one branch may turn as far as that of another would.
            boolean located = target.regions.stream().allMatch(LinearizedRegion::isLocated)
                    && coordinates.distance(y, coordinates.of(design)) < DesignDescent.SHORT_STEP;
            for (LinearizedFace face : target.faces()) {
                ResponseApproximation own = face.approximation;
                if (!own.isMeasured() || !Arrays.equals(own.current().center(), y)) {
                    boolean far = own.isMeasured()
                            && Math.min(
                                            face.distance(),
                                            face.distance(own.current()).value(y))
                                    > target.radius()
                                            + (target.faces().size() > 1 ? RegionRelocation.MAX_EXCESS : FAR_SLACK);
                    Response g = face.function(study);
                    boolean mayBeHidden = target.regions.stream()
                                    .filter(region -> region.cutSet.contains(face.limitState))
                                    .count()
                            > target.cutSets.stream()
                                    .filter(set -> set.contains(face.limitState))
                                    .count();
                    updates.put(
                            measured -> face.accept(measured, mayBeHidden),
                            far ? own.measureValue(g, at, calls) : own.measure(g, at, calls));
                    if (!far && !face.isJump() && !face.isFlat() && measuresNormals(task)) {
                        GatheredCalls.Outcome<double[]> gradient = calls.add(
                                () -> face.subspace.gradient(study.limitState(face.limitState, at), face.point));
                        normals.add(() -> gradient.ifDefined()
                                .ifPresent(each -> face.acceptGradient(
                                        each, located ? RegionRelocation.MIN_SAME_BRANCH_COSINE : -1)));
                    }
                }
            }
        }
        Map<String, GatheredCalls.Outcome<Double>> values = new LinkedHashMap<>();
        study.constraints().forEach((name, constraint) -> {
            ResponseApproximation own = Objects.requireNonNull(constraints.get(name));
            values.put(name, calls.add(() -> constraint.value(at)));
            updates.put(own::accept, own.measure(constraint, at, calls));
        });
        double pf = risk.filter(any -> saving.isMeasured())
                .map(target -> StandardNormal.cdf(-target.expected()))
                .orElse(0.0);
        updates.put(saving::accept, saving.measure(study.objective(pf).measured(0, -1), at, calls));
        calls.run();
        Map<Consumer<SeparableModel>, SeparableModel> models = new LinkedHashMap<>();
        updates.forEach((update, model) -> models.put(update, model.get()));
        models.forEach(Consumer::accept);
        normals.forEach(Runnable::run);
        values.forEach((name, value) -> constraintValues.put(name, value.get()));
        targets.forEach(target -> target.moveTo(y));
        design = at;
        measuredPf = pf;
    }

    /** Forgets the branches that were seen further away than this, and says whether there were any. */
    boolean forgetBranchesBeyond(double distance) {
        return Stream.concat(
                                constraints.values().stream(),
                                targets.stream()
                                        .flatMap(target -> target.faces().stream())
                                        .map(face -> face.approximation))
                        .filter(each -> each.forgetBeyond(distance))
                        .toList()
                        .size()
                > 0;
    }

    Response objective() {
        int last = coordinates.size();
        boolean approximate = approximated.contains(study.objective().orElseThrow());
        double[] here = design;
        DoubleFunction<Response> atBeta = beta -> {
            Response exact = study.objective(risk.isPresent() ? StandardNormal.cdf(-beta) : 0);
            return approximate
                    ? saving.current()
                            .measured(
                                    exact.value(here)
                                            - study.objective(measuredPf).value(here),
                                    -1)
                    : inCoordinates(exact);
        };
        if (risk.isEmpty()) {
            return atBeta.apply(0);
        }
        return Response.of(y -> atBeta.apply(y[last]).value(y), y -> {
            double[] gradient = atBeta.apply(y[last]).gradient(y);
            gradient[last] = (atBeta.apply(y[last] + STEP).value(y)
                            - atBeta.apply(y[last] - STEP).value(y))
                    / (2 * STEP);
            return gradient;
        });
    }

    /** The objective at the current design, for the model's pf or for a sampled one. */
    double objectiveValue(OptionalDouble sampledPf) {
        double pf = sampledPf.orElseGet(
                () -> risk.map(target -> StandardNormal.cdf(-target.beta())).orElse(0.0));
        return study.objective(pf).value(design);
    }

    /** A formula as a function of the coordinates. It is NaN where the formula has no value. */
    private Response inCoordinates(Response formula) {
        ToDoubleFunction<double[]> value = y -> {
            try {
                return formula.value(coordinates.design(y));
            } catch (BadInputException | NotANumberException noValue) {
                return Double.NaN;
            }
        };
        return Response.of(value, y -> {
            double[] at = coordinates.design(y);
            double[] gradient = new double[y.length];
            try {
                gradient = Arrays.copyOf(coordinates.slopes(at, formula.gradient(at)), y.length);
            } catch (BadInputException | NotANumberException noValue) {
                Arrays.fill(gradient, Double.NaN);
            }
            for (int j : coordinates.discrete()) {
                double[] above = y.clone();
                double[] below = y.clone();
                above[j] = Math.min(coordinates.upper(j), y[j] + STEP * coordinates.unit(j));
                below[j] = Math.max(coordinates.lower(j), y[j] - STEP * coordinates.unit(j));
                gradient[j] = (value.applyAsDouble(above) - value.applyAsDouble(below)) / (above[j] - below[j]);
            }
            return gradient;
        });
    }

    /** The constraints by name, in units of beta. Each holds where all its functions are at or above zero. */
    Map<String, List<Response>> margins() {
        Map<String, List<Response>> margins = new LinkedHashMap<>();
        for (ReliabilityTarget target : targets) {
            margins.put(
                    target.name,
                    target.betas().stream()
                            .map(beta ->
                                    target.inObjective ? aboveLastCoordinate(beta) : beta.measured(target.aim(), 1))
                            .toList());
        }
        study.constraints().forEach((name, constraint) -> {
            ResponseApproximation own = Objects.requireNonNull(constraints.get(name));
            SeparableModel current = own.current();
            double scale = Math.max(coordinates.change(current.slopes()), Math.abs(current.value(current.center())));
            Stream<? extends Response> branches = Stream.concat(
                    Stream.of(approximated.contains(constraint) ? current : inCoordinates(constraint)),
                    approximated.contains(constraint) ? own.earlier().stream() : Stream.of());
            margins.put(
                    name,
                    branches.map(each -> each.measured(0, scale > 0 ? CONSTRAINT_SCATTER * scale : 1))
                            .toList());
        });
        return margins;
    }

    private Response aboveLastCoordinate(Response beta) {
        int last = coordinates.size();
        return Response.of(y -> beta.value(y) - y[last], y -> {
            double[] gradient = beta.gradient(y);
            gradient[last] = -1;
            return gradient;
        });
    }

    /** Whether a margin is a formula itself, and no approximation. */
    boolean isExact(String margin) {
        Response constraint = study.constraints().get(margin);
        return constraint != null && !approximated.contains(constraint);
    }

    Map<String, Double> constraintValues() {
        return new LinkedHashMap<>(constraintValues);
    }

    /** Whether the current design meets the deterministic constraints. */
    boolean meetsConstraints() {
        Map<String, List<Response>> margins = margins();
        margins.keySet().retainAll(constraints.keySet());
        return margins.values().stream()
                .allMatch(branches -> branches.get(0).value(point()) >= -ApproximateProblem.TOLERANCE);
    }

    Response realObjective() {
        return study.objective(measuredPf);
    }

    /** The real functions of the design that the constraints rest on. */
    List<Response> realConstraints() {
        return Stream.concat(
                        targets.stream()
                                .flatMap(target -> target.faces().stream())
                                .map(face -> Response.of(
                                        face.function(study)::value,
                                        any -> face.approximation.current().slopes())),
                        study.constraints().values().stream())
                .toList();
    }
}
