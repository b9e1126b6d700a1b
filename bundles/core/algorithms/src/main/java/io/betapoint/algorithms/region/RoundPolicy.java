package io.betapoint.algorithms.region;

/**
 * How the search trades calls for rounds under {@code --batch}.
 *
 * @param batch how many calls can run at once
 */
record RoundPolicy(int batch) {
    /** Probes go out in batches of this size, so that threads are kept busy and the later ones avoid new regions. */
    static final int PROBE_BATCH = 64;

    /** This many rounds of probes go out before any is traced, since a trace takes as many. */
    private static final int PROBE_ROUNDS = 4;

    /** Each attempt is a round, so a probe that keeps failing skips ahead by this many. */
    private static final int SKIPPED_ATTEMPTS = 6;

    /** One bracket's even cuts take one in this many slots of a round, which leaves room for several brackets. */
    private static final int SLOTS_PER_CUT = 8;

    /** This many even cuts narrow a bracket to the usual 2% in one round, so more would be wasted. */
    private static final int MAX_CUTS = 63;

    /** In a smaller batch, a gradient that turns out to be misplaced costs more rounds than it can save. */
    private static final int MIN_GUESSING_BATCH = 16;

    /** Whether a round holds more than one call. */
    boolean isShared() {
        return batch > 1;
    }

    /** The slots of a round that the search may take from other work. */
    int spareSlots() {
        return batch / 2;
    }

    /** Whether these calls can go out in a round that is needed anyway. */
    boolean canShare(int calls) {
        return calls <= spareSlots();
    }

    /** Whether a gradient of this many calls is cheap enough to be taken on a guess. */
    boolean affordsGuess(int calls) {
        return batch >= MIN_GUESSING_BATCH && canShare(calls);
    }

    /** Up to this many calls go out at once, since the stages that would save some of them take more rounds. */
    int maxUnstagedCalls() {
        return 2 * batch;
    }

    /** How many searches of this many calls a round can advance together. */
    int searches(int callsOfEach) {
        return Math.max(1, batch / callsOfEach);
    }

    /** At how many points a bracket is cut in one round. */
    int cuts() {
        return Math.min(MAX_CUTS, Math.max(Math.min(batch, 3), batch / SLOTS_PER_CUT));
    }

    /** The probes that go out before any is traced, once the regions that they are to avoid are known. */
    int probesAtOnce() {
        return PROBE_ROUNDS * batch;
    }

    /** By how many attempts a probe moves on when this one has failed. */
    int attemptsAfter(int attempt) {
        return isShared() && attempt > 1 ? SKIPPED_ATTEMPTS : 1;
    }

    /** Of these calls, those that would begin a further round, if they are no more than {@code most}; or else none. */
    int excess(int calls, int most) {
        return calls % batch <= most ? calls % batch : 0;
    }
}
