package io.betapoint.coordinator.lifetime;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Finds the first horizon by which one life fails on the real model. A formula is evaluated at all of the life's
 * instants. For a costly model the planes' order of the instants is trusted to within an error, so that one safe
 * instant settles those that are clearly safer, and a bisection finds the first failure.
 */
final class LifeCheck {
    /** An audit tests this many of the instants that the order has settled without a call. */
    private static final int AUDITED_RUNNERS_UP = 1;

    private final SampledLife life;
    private final List<CriticalInstant> instants;
    private final double[] values;
    private final boolean[] asked;
    private final boolean isAudited;
    private int first;
    private int firstByOrder = -1;
    private Optional<CriticalInstant> failure = Optional.empty();
    private boolean undefined;

    /** @param isAudited whether instants that the planes take for safe are evaluated too */
    LifeCheck(SampledLife life, boolean isAudited) {
        this.life = life;
        this.isAudited = isAudited;
        instants = life.instants();
        values = new double[instants.size()];
        asked = new boolean[instants.size()];
        first = life.least().length;
    }

    SampledLife life() {
        return life;
    }

    boolean isAudited() {
        return isAudited;
    }

    /** The first horizon by which the life fails, or the number of horizons. */
    int first() {
        return first;
    }

    /** The same without the audit. */
    int firstByOrder() {
        return firstByOrder < 0 ? first : firstByOrder;
    }

    /** The earliest instant that was seen to fail. */
    Optional<CriticalInstant> failure() {
        return failure;
    }

    /** Whether the life was seen to fail nowhere, but has no value at some instant. */
    boolean isUndefined() {
        return undefined && failure.isEmpty();
    }

    CriticalInstant instant(int index) {
        return instants.get(index);
    }

    /** The indices of the instants to evaluate next, of which there are none when the check is complete. */
    int[] next(PlaneErrors errors, boolean all) {
        if (firstByOrder >= 0) {
            return new int[0];
        }
        int[] wanted = all ? unasked(false).toArray() : nextByOrder(errors);
        if (wanted.length == 0) {
            firstByOrder = first;
            wanted = !isAudited ? wanted : all ? unasked(true).toArray() : audit();
        }
        Arrays.stream(wanted).forEach(k -> asked[k] = true);
        return wanted;
    }

    private IntStream unasked(boolean audits) {
        return IntStream.range(0, asked.length)
                .filter(k -> !asked[k]
                        && instant(k).isAudit() == audits
                        && instant(k).horizon() < first);
    }

    private int[] nextByOrder(PlaneErrors errors) {
        boolean begun = IntStream.range(0, asked.length).anyMatch(k -> asked[k]);
        double reach = errors.reach()
                + Math.max(0, failure.map(CriticalInstant::margin).orElse(0.0));
        List<Integer> open = unasked(false)
                .filter(k -> (!begun || instant(k).margin() < reach) && !isSettled(k, errors))
                .boxed()
                .sorted(Comparator.comparingDouble(k -> instant(k).margin()))
                .toList();
        List<Integer> near =
                open.stream().filter(k -> Math.abs(instant(k).margin()) < reach).toList();
        if (open.isEmpty()) {
            return new int[0];
        }
        // A life that the planes take for safe is most quickly settled by its worst instant.
        if (failure.isEmpty() && instant(open.get(0)).margin() > -reach / 3) {
            return new int[] {open.get(0)};
        }
        return new int[] {
            near.isEmpty()
                    ? Collections.min(
                            open,
                            Comparator.comparingDouble(k -> Math.abs(instant(k).margin())))
                    : near.get((near.size() - 1) / 2)
        };
    }

    private boolean isSettled(int index, PlaneErrors errors) {
        CriticalInstant open = instant(index);
        return IntStream.range(0, asked.length)
                .filter(k -> asked[k] && values[k] > 0 && instant(k).face() == open.face())
                .anyMatch(k -> open.margin() >= instant(k).margin() + errors.order(haveSameLoads(index, k)));
    }

    private boolean haveSameLoads(int one, int other) {
        return Arrays.equals(instant(one).loads(), instant(other).loads());
    }

    private int[] audit() {
        IntStream runnersUp = unasked(false)
                .filter(k -> IntStream.range(0, asked.length).noneMatch(j -> asked[j] && haveSameLoads(j, k)))
                .boxed()
                .sorted(Comparator.comparingDouble(k -> instant(k).margin()))
                .limit(AUDITED_RUNNERS_UP)
                .mapToInt(k -> k);
        int[] audits = unasked(true).toArray();
        return IntStream.concat(
                        runnersUp,
                        Arrays.stream(audits)
                                .skip(Math.floorMod(life.seed(), Math.max(1, audits.length)))
                                .limit(1))
                .toArray();
    }

    void record(int index, double value) {
        values[index] = value;
        undefined |= Double.isNaN(value);
        if (value <= 0 && instant(index).horizon() < first) {
            first = instant(index).horizon();
            failure = Optional.of(instant(index));
        }
    }

    /** The largest difference of margins by which the planes have put two evaluated instants in the wrong order. */
    double orderError(double reach, boolean sameLoads) {
        int[] near = IntStream.range(0, asked.length)
                .filter(k -> asked[k] && Math.abs(instant(k).margin()) < reach)
                .toArray();
        double error = 0;
        for (int j : near) {
            for (int k : near) {
                if (values[j] < values[k]
                        && instant(j).face() == instant(k).face()
                        && haveSameLoads(j, k) == sameLoads) {
                    error = Math.max(error, instant(j).margin() - instant(k).margin());
                }
            }
        }
        return error;
    }

    /** How far from the plane the farthest instant lay that the planes have put on the wrong side, or 0. */
    double sideError() {
        return IntStream.range(0, asked.length)
                .filter(k -> asked[k]
                        && !Double.isNaN(values[k])
                        && (values[k] <= 0) != (instant(k).margin() <= 0))
                .mapToDouble(k -> Math.abs(instant(k).margin()))
                .max()
                .orElse(0);
    }
}
