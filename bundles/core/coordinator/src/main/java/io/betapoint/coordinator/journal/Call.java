package io.betapoint.coordinator.journal;

import io.betapoint.api.model.Reply;
import io.betapoint.coordinator.evaluation.Fingerprint;
import java.util.List;

/** One finished call, as a journal holds it and as a worker sends it back. */
public final class Call {
    static final String VALUE = "value";
    static final String FAILURE = "failure";

    private final double[] inputs;
    private final boolean forGradients;
    private final String limits;
    private final Reply reply;

    /** Takes the limits, such as the timeout, under which the call ran. */
    public Call(double[] inputs, boolean forGradients, String limits, Reply reply) {
        this.inputs = inputs;
        this.forGradients = forGradients;
        this.limits = limits;
        this.reply = reply;
    }

    public static Call parse(String line) {
        List<String> fields = Lines.split(line);
        double[] inputs = Lines.numbers(fields.get(2));
        if (fields.get(0).equals(FAILURE)) {
            return new Call(inputs, fields.get(3).equals("gradients"), fields.get(4), Reply.failed(fields.get(5)));
        }
        double[][] gradients = Lines.rows(fields.get(5));
        Reply reply = Reply.of(Lines.numbers(fields.get(3)), Lines.numbers(fields.get(4)));
        return new Call(inputs, gradients.length > 0, "", reply.withGradients(gradients));
    }

    public String line(String model) {
        String point = Lines.ofNumbers(inputs);
        return reply.failure()
                .map(reason -> Lines.join(FAILURE, model, point, forGradients ? "gradients" : "values", limits, reason))
                .orElseGet(() -> Lines.join(
                        VALUE,
                        model,
                        point,
                        Lines.ofNumbers(reply.values()),
                        Lines.ofNumbers(reply.lastPlaces()),
                        Lines.ofRows(reply.gradients())));
    }

    public Key key() {
        return new Key(Fingerprint.of(inputs), forGradients);
    }

    String limits() {
        return limits;
    }

    public Reply reply() {
        return reply;
    }

    /** What was asked: the values at a point, or the gradients with them. */
    public record Key(Fingerprint point, boolean gradients) {}
}
