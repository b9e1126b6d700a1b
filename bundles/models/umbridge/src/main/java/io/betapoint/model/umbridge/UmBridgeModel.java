package io.betapoint.model.umbridge;

import io.betapoint.api.Names;
import io.betapoint.api.model.Dependencies;
import io.betapoint.api.model.Evaluator;
import io.betapoint.api.model.Model;
import io.betapoint.api.model.Program;
import io.betapoint.api.model.Reply;
import io.betapoint.numerics.Digest;
import io.betapoint.programs.CallFailure;
import io.betapoint.programs.ProgramModel;
import java.nio.DoubleBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** A served model as a {@link Program}, which gives it the journal, the executors and the handling of failed calls. */
final class UmBridgeModel implements Model, Program {
    /** A gradient is wanted at a point of the last round, and a round rarely has more calls than this. */
    private static final int RECENT_CALLS = 256;

    private final UmBridgeSettings settings;
    private final ServedModel served;
    private final RepeatableCalls repeatable;

    /** The latest values by their inputs, so that a gradient at the same point costs no second evaluation. */
    private final Map<DoubleBuffer, Reply> recent = Collections.synchronizedMap(new LinkedHashMap<>() {
        @Override
        protected boolean removeEldestEntry(Map.Entry<DoubleBuffer, Reply> eldest) {
            return size() > RECENT_CALLS;
        }
    });

    UmBridgeModel(UmBridgeSettings settings, ServedModel served) {
        this.settings = settings;
        this.served = served;
        repeatable = new RepeatableCalls(inputs -> attempts(inputs, false, () -> {}), settings.inputs());
    }

    @Override
    public Names outputs() {
        return settings.outputs();
    }

    /** Constants are left out, because they are among the {@link #inputs} of each call. */
    @Override
    public Map<String, String> identity() {
        Map<String, String> identity = new TreeMap<>(Map.of(
                "url", settings.url(),
                "name", settings.name(),
                "config", settings.config(),
                "inputs", Integer.toString(settings.inputs().size()),
                "outputs", Integer.toString(outputs().size())));
        settings.version().ifPresent(version -> identity.put("version", version));
        if (hasGradients()) {
            identity.put("variables", settings.inputs().layout());
        }
        identity.replaceAll((part, content) -> new Digest().add(content).text());
        return identity;
    }

    @Override
    public Dependencies dependencies(Path folders) {
        return repeatable;
    }

    @Override
    public String limits() {
        return settings.limits().toString();
    }

    @Override
    public double[] inputs(double[] x) {
        return settings.inputs().at(x);
    }

    @Override
    public double[] rounding(double[] x) {
        return new double[x.length];
    }

    @Override
    public boolean hasGradients() {
        return settings.gradients().orElseGet(served::hasWorthwhileDerivatives);
    }

    @Override
    public List<String> differentiatedConstants() {
        return settings.inputs().designConstants();
    }

    @Override
    public Reply run(double[] x, boolean gradients, Path folders, Runnable checkCancelled) {
        double[] inputs = inputs(x);
        Reply reply = attempts(inputs, gradients, checkCancelled);
        boolean failedGradient = gradients && reply.failure().isPresent();
        return settings.version().isPresent() || failedGradient ? reply : repeatable.offer(inputs, reply);
    }

    private Reply attempts(double[] inputs, boolean gradients, Runnable checkCancelled) {
        for (int attempt = 0; ; attempt++) {
            try {
                return attempt(inputs, gradients, checkCancelled);
            } catch (CallFailure failure) {
                if (attempt == settings.limits().retries()) {
                    return Reply.failed(settings.limits().afterLastAttempt(failure));
                }
            }
        }
    }

    private Reply attempt(double[] inputs, boolean gradients, Runnable checkCancelled) throws CallFailure {
        Reply values = gradients ? recent.get(DoubleBuffer.wrap(inputs)) : null;
        if (values == null) {
            values = served.evaluate(inputs, checkCancelled);
            recent.put(DoubleBuffer.wrap(inputs), values);
        }
        return gradients
                ? values.withGradients(Arrays.stream(served.jacobian(inputs, checkCancelled))
                        .map(settings.inputs()::byVariable)
                        .toArray(double[][]::new))
                : values;
    }

    @Override
    public Evaluator evaluator(int capacity) {
        return ProgramModel.evaluator(this, settings.inputs().variables());
    }
}
