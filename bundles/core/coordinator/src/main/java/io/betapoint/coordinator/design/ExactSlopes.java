package io.betapoint.coordinator.design;

import io.betapoint.api.Names;
import io.betapoint.api.model.Differentiable;
import io.betapoint.api.model.Model;
import io.betapoint.api.model.Program;
import io.betapoint.api.model.Reply;
import io.betapoint.coordinator.execution.JournaledModel;
import io.betapoint.coordinator.model.FunctionModel;
import io.betapoint.coordinator.model.ParametricModel;
import io.betapoint.numerics.Vectors;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * The derivatives of a quantity that need no differences: by the physical variables, and by the design variables with
 * the physical ones held. One sweep through the formula and one adjoint of the model give both.
 */
final class ExactSlopes implements AutoCloseable {
    private final DesignModels models;
    private final ModelCalls calls;
    private final Lockstep lockstep;
    private final StudyRunner runner;
    private final boolean codeDesignGradients;
    private final boolean blackBox;
    private final boolean programGradients;
    private final boolean modelGradients;
    private final List<String> programConstants;
    private Optional<ParametricModel> parametric = Optional.empty();
    private boolean triedParametric;

    ExactSlopes(DesignModels models, ModelCalls calls, Lockstep lockstep, StudyRunner runner) {
        this.models = models;
        this.calls = calls;
        this.lockstep = lockstep;
        this.runner = runner;
        blackBox = runner.analysis().blackBox();
        Model first = models.first().model();
        codeDesignGradients = first instanceof FunctionModel code && code.hasDesignGradient();
        programGradients =
                first.ability(Program.class).filter(Program::hasGradients).isPresent();
        modelGradients = programGradients || first.ability(Differentiable.class).isPresent();
        programConstants = first.ability(Program.class)
                .filter(Program::hasGradients)
                .map(Program::differentiatedConstants)
                .orElse(List.of());
    }

    /** Whether the derivatives by the physical variables are exact. The formula is empty for Java code. */
    boolean haveGradient(Optional<QuantityFormula> formula, ProblemAtDesign at) {
        return !blackBox && modelGradients && formula.stream().allMatch(own -> isDifferentiable(own, at));
    }

    private static boolean isDifferentiable(QuantityFormula formula, ProblemAtDesign at) {
        return formula.at(at).ability(Differentiable.class).isPresent();
    }

    /** The design variables by which the derivatives are expected to be exact. */
    BitSet designVariables(Optional<QuantityFormula> formula, ProblemAtDesign at) {
        BitSet exact = new BitSet();
        boolean offered = formula.map(own -> own.takesDesign() && isDifferentiable(own, at))
                .orElse(codeDesignGradients);
        if (offered && !blackBox) {
            exact.set(0, at.design().length);
            if (!codeDesignGradients
                    && programConstants.isEmpty()
                    && parametric().isEmpty()) {
                exact.andNot(models.variablesRead());
            }
        }
        return exact;
    }

    private Optional<ParametricModel> parametric() {
        if (!triedParametric
                && modelGradients
                && models.problem().javaModel().isEmpty()
                && !models.variablesRead().isEmpty()) {
            triedParametric = true;
            DesignInputs inputs = models.inputs();
            parametric = ParametricModel.of(
                    models.problem(), models.variables(), inputs.names(), inputs.fixed(), runner.services());
        }
        return parametric;
    }

    /** The derivatives by x and then by the design, with NaN for any that is not known exactly. */
    double[] at(Quantity quantity, Optional<QuantityFormula> formula, ProblemAtDesign at, double[] x) {
        Supplier<double[]> compute =
                () -> formula.map(own -> ofFormula(own, quantity.pf(), at, x)).orElseGet(() -> ofCode(at, x));
        CallRequest call = new CallRequest(at, x, programGradients);
        boolean needsCall =
                models.problem().model().isPresent() && calls.outcome(call).isEmpty();
        WantedCalls wanted = WantedCalls.of(needsCall ? List.of(call) : List.of());
        if (formula.isPresent() && !modelGradients && !codeDesignGradients) {
            // Only the formula over the model's outputs is differentiated, which is no work for the model.
            if (needsCall) {
                lockstep.await(wanted);
            }
            return compute.get();
        }
        List<Object> key = List.of(quantity, call.key());
        if (calls.gradient(key).isEmpty()) {
            wanted.gradients.put(key, compute);
            lockstep.await(wanted);
        }
        return calls.gradient(key).orElseThrow();
    }

    private FunctionModel code(ProblemAtDesign at) {
        return FunctionModel.of(
                        models.problem(), models.variables(), at.constants().values())
                .orElseThrow();
    }

    private double[] ofCode(ProblemAtDesign at, double[] x) {
        FunctionModel model = code(at);
        int count = at.design().length;
        return SinglePoints.joined(
                model.ability(Differentiable.class)
                        .map(exact -> exact.gradient(x, new double[] {1}))
                        .orElseGet(() -> unknown(x.length)),
                model.designGradient(x, new double[] {1}, count).orElseGet(() -> unknown(count)));
    }

    private double[] ofFormula(QuantityFormula formula, double pf, ProblemAtDesign at, double[] x) {
        double[] design = at.design();
        int inputs = models.inputs().names().size();
        Optional<Reply> reply = models.problem().model().isEmpty()
                ? Optional.of(Reply.of(new double[0], new double[0]))
                : calls.outcome(new CallRequest(at, x, programGradients)).map(CallOutcome::checked);
        if (reply.isEmpty() || reply.get().failure().isPresent()) {
            return unknown(x.length + design.length);
        }
        double[] y = reply.get().values();
        double[] outer = formula.at(at)
                .ability(Differentiable.class)
                .orElseThrow()
                .gradient(SinglePoints.joined(x, y, formula.lastInputs(at, pf)), new double[] {1});
        double[] weights = Arrays.copyOfRange(outer, x.length, x.length + y.length);
        double[] inner = throughModel(at, x, reply.get(), weights);
        double[] byDesign = unknown(design.length);
        if (formula.takesDesign()) {
            double[] byInputs = Arrays.copyOfRange(outer, outer.length - inputs, outer.length);
            byDesign = models.inputs()
                    .toDesign(
                            design, Vectors.plus(byInputs, 1, Arrays.copyOfRange(inner, x.length, x.length + inputs)));
        }
        if (codeDesignGradients) {
            byDesign = Vectors.plus(
                    byDesign,
                    1,
                    code(at).designGradient(x, weights, design.length).orElseThrow());
        } else if (inner.length == x.length) {
            for (int j : models.variablesRead().stream().toArray()) {
                byDesign[j] = Double.NaN;
            }
        }
        return SinglePoints.joined(Vectors.plus(Arrays.copyOf(outer, x.length), 1, inner), byDesign);
    }

    /** The gradient of the outputs' weighted sum by x, followed by that by the design inputs if the model gives it. */
    private double[] throughModel(ProblemAtDesign at, double[] x, Reply reply, double[] weights) {
        if (weights.length == 0) {
            return new double[x.length];
        }
        if (!modelGradients) {
            return unknown(x.length);
        }
        if (programGradients) {
            return throughProgram(x.length, reply, weights);
        }
        Optional<double[]> whole = parametric().flatMap(model -> model.gradient(x, at.inputValues(), weights));
        if (whole.isEmpty()) {
            closeParametric();
        }
        return whole.orElseGet(() -> models.model(at)
                .model()
                .ability(Differentiable.class)
                .map(exact -> exact.gradient(x, weights))
                .orElseGet(() -> unknown(x.length)));
    }

    private double[] throughProgram(int variables, Reply reply, double[] weights) {
        double[] given = JournaledModel.weightedGradient(reply, weights, variables + programConstants.size());
        if (programConstants.isEmpty()) {
            return given;
        }
        Names inputs = models.inputs().names();
        double[] whole = Arrays.copyOf(Arrays.copyOf(given, variables), variables + inputs.size());
        for (int k = 0; k < programConstants.size(); k++) {
            int input = inputs.indexOf(programConstants.get(k));
            if (input >= 0) {
                whole[variables + input] = given[variables + k];
            }
        }
        return whole;
    }

    private static double[] unknown(int size) {
        double[] slopes = new double[size];
        Arrays.fill(slopes, Double.NaN);
        return slopes;
    }

    private void closeParametric() {
        Optional<ParametricModel> last = parametric;
        parametric = Optional.empty();
        last.ifPresent(ParametricModel::close);
    }

    /** Closes the model that takes the design as inputs. It is made anew if it is needed afterwards. */
    @Override
    public void close() {
        triedParametric &= parametric.isEmpty();
        closeParametric();
    }
}
