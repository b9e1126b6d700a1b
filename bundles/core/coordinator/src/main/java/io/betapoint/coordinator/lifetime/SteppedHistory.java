package io.betapoint.coordinator.lifetime;

import io.betapoint.numerics.RandomStream;

/** A load that keeps each of its independent values for a while: a renewed load, or a train of pulses. */
final class SteppedHistory implements LoadHistory {
    /** The cell of a segment in which no pulse acts. */
    static final int IDLE = -1;

    private final int[] cells;
    private final double[] scores;

    /** @param cells a number for each segment, which is the same for neighbours that share a value */
    SteppedHistory(int[] cells, RandomStream random) {
        this.cells = cells;
        scores = random.normal(cells.length);
        for (int k = 0; k < cells.length; k++) {
            if (cells[k] == IDLE) {
                scores[k] = 0;
            } else if (k > 0 && cells[k] == cells[k - 1]) {
                scores[k] = scores[k - 1];
            }
        }
    }

    @Override
    public double[] scores() {
        return scores;
    }

    @Override
    public double at(int segment, double t) {
        return scores[segment];
    }

    @Override
    public void shift(int segment, double change) {
        for (int k = segment; k >= 0 && cells[k] == cells[segment]; k--) {
            scores[k] += change;
        }
        for (int k = segment + 1; k < cells.length && cells[k] == cells[segment]; k++) {
            scores[k] += change;
        }
    }
}
