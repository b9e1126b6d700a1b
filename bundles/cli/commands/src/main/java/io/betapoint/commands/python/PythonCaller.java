package io.betapoint.commands.python;

import io.betapoint.api.BadInputException;
import io.betapoint.api.JavaModel;
import io.betapoint.api.ModelFailedException;
import io.betapoint.api.Monitor;
import io.betapoint.api.Names;
import io.betapoint.api.Place;
import io.betapoint.api.Point;
import io.betapoint.api.Points;
import io.betapoint.api.Spec;
import io.betapoint.api.Spelling;
import io.betapoint.api.method.StoppedException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** Python's side of one command: the function that is its model, and the user who watches it and may cancel it. */
final class PythonCaller implements Monitor {
    private final FrameChannel channel;
    private final Monitor process;
    private final BlockingQueue<Frame> replies = new LinkedBlockingQueue<>();
    private volatile boolean cancelled;
    private @Nullable Names inputs;

    PythonCaller(FrameChannel channel, Monitor process) {
        this.channel = channel;
        this.process = process;
    }

    /** Takes a reply or a cancellation. The latter ends the wait for a reply too. */
    void receive(Frame frame) {
        if (frame.kind == FrameKind.CANCEL) {
            cancelled = true;
        }
        replies.add(frame);
    }

    /** Python makes one call at a time, on the thread that waits for the result. */
    JavaModel model(Spec declaration) {
        Map<String, Spec> parts = declaration.mapping("model");
        Names outputs = outputs(Objects.requireNonNull(parts.get("outputs")));
        JavaModel model = Objects.requireNonNull(parts.get("vectorized")).flag("vectorized")
                ? JavaModel.ofBatch(outputs, points -> callAll(points, outputs.size()))
                : JavaModel.of(outputs, this::callOne);
        return model.notThreadSafe()
                .withVersion(Objects.requireNonNull(parts.get("version")).text("version"));
    }

    private static Names outputs(Spec list) {
        Names.Builder outputs = Names.builder();
        Set<String> seen = new HashSet<>();
        for (Spec entry : list.list("outputs")) {
            String name = entry.list("an output").get(0).text("a name");
            int size = Math.toIntExact(entry.list("an output").get(1).whole("a size", 0));
            if (!seen.add(name)) {
                throw new BadInputException(Place.NONE, "the output " + Spelling.quote(name) + " is named twice");
            }
            if (size == 0) {
                outputs.scalar(name);
            } else {
                outputs.array(name, size);
            }
        }
        return outputs.build();
    }

    private double[] callOne(Point point) {
        Names names = announce(point.names());
        double[] variables = point.values();
        double[] constants = new double[names.size() - variables.length];
        Arrays.setAll(constants, k -> point.get(names.get(variables.length + k)));
        return call(
                        () -> names.describe(DoubleStream.concat(Arrays.stream(variables), Arrays.stream(constants))
                                .toArray()),
                        variables,
                        constants)
                .rows(1)[0];
    }

    private double[][] callAll(Points points, int outputs) {
        Names names = announce(points.names());
        double[][] rows = points.rows();
        Supplier<String> where = () -> (points.size() == 1 ? "" : points.size() + " points, of which the first is ")
                + names.describe(Arrays.stream(rows).mapToDouble(row -> row[0]).toArray());
        return call(where, rows).rows(outputs);
    }

    /** The names change within a command where a case, or a value of a sweep, sets the size of an array. */
    private Names announce(Names names) {
        if (inputs == null || !inputs.symbols().equals(names.symbols())) {
            inputs = names;
            List<List<?>> symbols = inputs.symbols().stream()
                    .<List<?>>map(symbol -> List.of(symbol.name(), symbol.array() ? symbol.size() : 0))
                    .toList();
            channel.write(Frame.ofJson(FrameKind.NAMES, Map.of("names", symbols)));
        }
        return inputs;
    }

    private Frame call(Supplier<String> where, double[]... rows) {
        if (cancelled()) {
            throw StoppedException.cancelled();
        }
        channel.write(Frame.ofRows(FrameKind.POINTS, rows));
        try {
            Frame reply = replies.take();
            return switch (reply.kind) {
                case VALUES -> reply;
                case FAILURE ->
                    throw new ModelFailedException("the model raised " + reply.text() + " at " + where.get(), null);
                default -> throw StoppedException.cancelled();
            };
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw StoppedException.cancelled();
        }
    }

    /** A writer that sends what it has whenever it is flushed. */
    PrintWriter log() {
        return new PrintWriter(new StringWriter() {
            @Override
            public void flush() {
                if (getBuffer().length() > 0) {
                    channel.write(Frame.of(FrameKind.LOG, toString()));
                    getBuffer().setLength(0);
                }
            }
        });
    }

    @Override
    public void progress(String stage, long done, long total) {
        channel.write(Frame.ofJson(FrameKind.PROGRESS, Map.of("stage", stage, "done", done, "total", total)));
    }

    @Override
    public void notice(String message) {
        channel.write(Frame.of(FrameKind.NOTICE, message));
    }

    @Override
    public boolean cancelled() {
        return cancelled || channel.isClosed() || process.cancelled();
    }
}
