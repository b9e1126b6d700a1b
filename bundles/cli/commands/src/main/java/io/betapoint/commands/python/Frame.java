package io.betapoint.commands.python;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Map;

/** One message to or from Python. */
final class Frame {
    final FrameKind kind;
    final byte[] content;

    Frame(FrameKind kind, byte[] content) {
        this.kind = kind;
        this.content = content;
    }

    static Frame of(FrameKind kind, String text) {
        return new Frame(kind, text.getBytes(StandardCharsets.UTF_8));
    }

    static Frame ofJson(FrameKind kind, Map<String, ?> fields) {
        return of(kind, JsonMessages.write(fields));
    }

    static Frame ofRows(FrameKind kind, double[]... rows) {
        int count = Arrays.stream(rows).mapToInt(row -> row.length).sum();
        ByteBuffer bytes = ByteBuffer.allocate(Math.multiplyExact(count, Double.BYTES));
        DoubleBuffer numbers = bytes.order(ByteOrder.nativeOrder()).asDoubleBuffer();
        for (double[] row : rows) {
            numbers.put(row);
        }
        return new Frame(kind, bytes.array());
    }

    String text() {
        return new String(content, StandardCharsets.UTF_8);
    }

    double[][] rows(int count) {
        DoubleBuffer numbers =
                ByteBuffer.wrap(content).order(ByteOrder.nativeOrder()).asDoubleBuffer();
        double[][] rows = new double[count][numbers.remaining() / count];
        for (double[] row : rows) {
            numbers.get(row);
        }
        return rows;
    }
}
