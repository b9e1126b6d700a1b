package io.betapoint.coordinator.lifetime;

import io.betapoint.api.method.TimeVariant.Load;
import io.betapoint.coordinator.instant.InstantSpace;
import io.betapoint.numerics.RandomStream;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;

/** The histories of all loads over one life. */
final class LifeLoads {
    private final Timeline timeline;
    private final List<LoadHistory> histories = new ArrayList<>();
    private final long[] acting;

    /** Draws the loads, given that some pulses act at a time. */
    LifeLoads(InstantSpace space, Timeline shared, long forced, double time, RandomStream random) {
        double end = shared.end(shared.size() - 1);
        List<PulseTrain> trains = new ArrayList<>();
        for (Load pulse : space.pulses()) {
            boolean acts = (forced >> trains.size() & 1) != 0;
            trains.add(new PulseTrain(pulse, end, acts ? OptionalDouble.of(time) : OptionalDouble.empty(), random));
        }
        timeline = trains.isEmpty()
                ? shared
                : shared.cutAt(trains.stream()
                        .flatMapToDouble(PulseTrain::changes)
                        .filter(t -> t > 0 && t < end)
                        .sorted()
                        .toArray());
        acting = new long[trains.isEmpty() ? 0 : timeline.size()];
        int bit = 0;
        for (Load load : space.loads()) {
            histories.add(
                    switch (load.kind()) {
                        case RENEWED -> new SteppedHistory(timeline.cells(load, load.timeScale()), random);
                        case PULSES -> pulses(trains.get(bit), bit++, random);
                        case GAUSSIAN_PROCESS -> new GaussianHistory(load, timeline, random);
                        case EXPONENTIAL_PROCESS -> new ExponentialHistory(load, timeline, random);
                    });
        }
    }

    private LoadHistory pulses(PulseTrain train, int bit, RandomStream random) {
        int[] cells = train.cells(timeline);
        for (int k = 0; k < cells.length; k++) {
            acting[k] |= cells[k] == SteppedHistory.IDLE ? 0 : 1L << bit;
        }
        return new SteppedHistory(cells, random);
    }

    Timeline timeline() {
        return timeline;
    }

    /** In the order of the space's loads. */
    List<LoadHistory> histories() {
        return histories;
    }

    long acting(int segment) {
        return acting.length == 0 ? 0 : acting[segment];
    }

    /** Whether all these pulses act in a segment. */
    boolean act(long pulses, int segment) {
        return pulses == 0 || (acting[segment] & pulses) == pulses;
    }

    /** The weighted sum of the scores, for each segment. */
    double[] sum(double[] weights) {
        double[] sum = new double[timeline.size()];
        for (int i = 0; i < weights.length; i++) {
            double[] scores = histories.get(i).scores();
            double weight = weights[i];
            for (int k = 0; weight != 0 && k < sum.length; k++) {
                sum[k] += weight * scores[k];
            }
        }
        return sum;
    }

    /** The scores of all loads at a time within a segment. */
    double[] at(int segment, double t) {
        double[] scores = new double[histories.size()];
        for (int i = 0; i < scores.length; i++) {
            scores[i] = histories.get(i).at(segment, t);
        }
        return scores;
    }

    /** Gives the sum along a unit vector another value in a segment, and keeps the loads' distribution given that. */
    void condition(int segment, double[] unit, double value) {
        double change = value;
        for (int i = 0; i < unit.length; i++) {
            change -= unit[i] * histories.get(i).scores()[segment];
        }
        for (int i = 0; i < unit.length; i++) {
            if (unit[i] != 0) {
                histories.get(i).shift(segment, change * unit[i]);
            }
        }
    }
}
