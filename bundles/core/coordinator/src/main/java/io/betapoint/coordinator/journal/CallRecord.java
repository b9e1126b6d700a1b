package io.betapoint.coordinator.journal;

import io.betapoint.api.model.Reply;
import io.betapoint.coordinator.evaluation.PointHash;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** One finished model call, as a journal stores it and as a worker sends it back. */
public final class CallRecord {
    static final String VALUE = "value";
    static final String FAILURE = "failure";

    /** The fields of a record in a journal. In a worker's reply, the dependencies follow them. */
    private static final int FIELDS = 6;

    private final double[] inputs;
    private final boolean forGradients;
    private final String limits;
    private final Reply reply;

    /**
     * Records a call.
     *
     * @param limits the timeout and similar limits under which it ran
     */
    public CallRecord(double[] inputs, boolean forGradients, String limits, Reply reply) {
        this.inputs = inputs;
        this.forGradients = forGradients;
        this.limits = limits;
        this.reply = reply;
    }

    public static CallRecord parse(String line) {
        List<String> fields = RecordFields.split(line);
        double[] inputs = RecordFields.numbers(fields.get(2));
        Map<String, String> dependencies = RecordFields.pairs(fields.subList(FIELDS, fields.size()));
        if (fields.get(0).equals(FAILURE)) {
            Reply failure = Reply.failed(fields.get(5)).withDependencies(dependencies);
            return new CallRecord(inputs, fields.get(3).equals("gradients"), fields.get(4), failure);
        }
        double[][] gradients = RecordFields.rows(fields.get(5));
        Reply reply = Reply.of(RecordFields.numbers(fields.get(3)), RecordFields.numbers(fields.get(4)));
        return new CallRecord(
                inputs, gradients.length > 0, "", reply.withGradients(gradients).withDependencies(dependencies));
    }

    /** The call as a worker sends it back. */
    public String replyLine() {
        return line("")
                + reply.dependencies().entrySet().stream()
                        .map(dependency -> "\t" + RecordFields.join(dependency.getKey(), dependency.getValue()))
                        .collect(Collectors.joining());
    }

    public String line(String model) {
        String point = RecordFields.ofNumbers(inputs);
        return reply.failure()
                .map(reason ->
                        RecordFields.join(FAILURE, model, point, forGradients ? "gradients" : "values", limits, reason))
                .orElseGet(() -> RecordFields.join(
                        VALUE,
                        model,
                        point,
                        RecordFields.ofNumbers(reply.values()),
                        RecordFields.ofNumbers(reply.lastPlaces()),
                        RecordFields.ofRows(reply.gradients())));
    }

    public Key key() {
        return new Key(PointHash.of(inputs), forGradients);
    }

    String limits() {
        return limits;
    }

    public Reply reply() {
        return reply;
    }

    /** Identifies a call by its point, and by whether gradients were asked for as well as values. */
    public record Key(PointHash point, boolean gradients) {}
}
