package io.betapoint.coordinator.trace;

import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * Keeps the points of lowest rank among those offered. A rank does not depend on when its point is offered, so the
 * selection is the same on any number of threads.
 */
final class RankedPoints {
    private final int capacity;
    private final NavigableMap<Long, RecordedPoint> kept = new TreeMap<>();
    private volatile long rankLimit = Long.MAX_VALUE;

    RankedPoints(int capacity) {
        this.capacity = capacity;
    }

    /** Whether a point of this rank would be kept, so that the caller need not copy the others. */
    boolean wants(long rank) {
        return rank < rankLimit;
    }

    synchronized void offer(long rank, RecordedPoint point) {
        kept.put(rank, point);
        if (kept.size() > capacity) {
            kept.pollLastEntry();
            rankLimit = kept.lastKey();
        }
    }

    synchronized List<RecordedPoint> points() {
        return List.copyOf(kept.values());
    }
}
