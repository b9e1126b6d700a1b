package io.betapoint.coordinator.lifetime;

import io.betapoint.api.method.TimeVariant.Load;
import io.betapoint.numerics.RandomStream;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;

/** The Poisson pulses of one load over one life. A pulse that starts while another acts takes its place. */
final class PulseTrain {
    private final double duration;
    private final double[] starts;

    /**
     * Draws the pulses, with those that began before the life and still act.
     *
     * @param actingAt a time at which a pulse is to act; the train then has its distribution given that one does
     */
    PulseTrain(Load load, double end, OptionalDouble actingAt, RandomStream random) {
        duration = load.duration();
        DoubleStream.Builder drawn = DoubleStream.builder();
        double forcedUntil = actingAt.orElse(Double.NEGATIVE_INFINITY);
        double forced =
                forcedUntil + load.timeScale() * Math.log1p(-random.uniform() * Occurrences.probabilityOfActing(load));
        actingAt.ifPresent(any -> drawn.add(forced));
        for (double t = -duration + gap(load, random); t < end; t += gap(load, random)) {
            if (t < forced || t > forcedUntil) {
                drawn.add(t);
            }
        }
        starts = drawn.build().sorted().toArray();
    }

    private static double gap(Load load, RandomStream random) {
        return -load.timeScale() * Math.log(random.uniform());
    }

    /** The times at which a pulse starts or would end. */
    DoubleStream changes() {
        return DoubleStream.concat(Arrays.stream(starts), Arrays.stream(starts).map(start -> start + duration));
    }

    /** For each segment, the number of the pulse that acts in it, or {@link SteppedHistory#IDLE}. */
    int[] cells(Timeline timeline) {
        int[] cells = new int[timeline.size()];
        int latest = -1;
        for (int k = 0; k < cells.length; k++) {
            double t = timeline.middle(k);
            while (latest + 1 < starts.length && starts[latest + 1] <= t) {
                latest++;
            }
            cells[k] = latest >= 0 && t < starts[latest] + duration ? latest : SteppedHistory.IDLE;
        }
        return cells;
    }
}
