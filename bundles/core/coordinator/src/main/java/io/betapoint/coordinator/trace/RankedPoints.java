package io.betapoint.coordinator.trace;

import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * The points of least rank among those offered. A rank follows from its point alone, so the choice is the same in any
 * order and on any number of threads.
 */
final class RankedPoints {
    private final int most;
    private final NavigableMap<Long, RecordedPoint> kept = new TreeMap<>();
    private volatile long bar = Long.MAX_VALUE;

    RankedPoints(int most) {
        this.most = most;
    }

    /** Lets the caller pass over nearly all points without copying them. */
    boolean wants(long rank) {
        return rank < bar;
    }

    synchronized void offer(long rank, RecordedPoint point) {
        kept.put(rank, point);
        if (kept.size() > most) {
            kept.pollLastEntry();
            bar = kept.lastKey();
        }
    }

    synchronized List<RecordedPoint> points() {
        return List.copyOf(kept.values());
    }
}
