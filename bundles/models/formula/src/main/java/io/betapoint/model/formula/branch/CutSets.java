package io.betapoint.model.formula.branch;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** A failure event as a union of cut sets, each of which is a set of modes that fail together. Immutable. */
final class CutSets {
    /**
     * The most modes, and the most cut sets. A block holds a row for each mode and a method searches each cut set, so
     * this keeps a block within 8 MB and the searches within seconds.
     */
    static final int MAX_SIZE = 1024;

    static final CutSets NEVER = new CutSets(List.of());
    static final CutSets ALWAYS = new CutSets(List.of(new BitSet()));

    private final List<BitSet> sets;
    private final BitSet modes = new BitSet();

    private CutSets(List<BitSet> sets) {
        this.sets = sets;
        sets.forEach(modes::or);
    }

    static CutSets of(int mode) {
        BitSet set = new BitSet();
        set.set(mode);
        return new CutSets(List.of(set));
    }

    boolean isAlways() {
        return sets.stream().anyMatch(BitSet::isEmpty);
    }

    boolean isConstant() {
        return sets.isEmpty() || isAlways();
    }

    List<Integer> modes() {
        return modes.stream().boxed().toList();
    }

    private int size() {
        return Math.max(sets.size(), modes.cardinality());
    }

    /** The union. The largest events are taken unsplit until it is within the limit. Empty if it never is. */
    static Optional<CutSets> any(List<Event> events) {
        List<CutSets> chosen = new ArrayList<>(events.stream().map(Event::split).toList());
        if (chosen.stream().anyMatch(CutSets::isAlways)) {
            return Optional.of(ALWAYS);
        }
        CutSets union = union(chosen);
        int excess = union.size() - MAX_SIZE;
        if (excess <= 0) {
            return Optional.of(union);
        }
        List<Integer> largestFirst = IntStream.range(0, events.size())
                .boxed()
                .sorted(Comparator.comparingInt(k -> -events.get(k).split().size()))
                .toList();
        for (int k : largestFirst) {
            if (excess > 0 && chosen.get(k).size() > 1) {
                CutSets unsplit = events.get(k).unsplit().get();
                excess -= chosen.set(k, unsplit).size() - unsplit.size();
            }
        }
        return Optional.of(union(chosen)).filter(smaller -> smaller.size() <= MAX_SIZE);
    }

    private static CutSets union(List<CutSets> events) {
        return new CutSets(events.stream().flatMap(event -> event.sets.stream()).toList());
    }

    /**
     * The intersection. If it is past the limit, the events of several cut sets are taken unsplit. Empty if it still
     * is.
     */
    static Optional<CutSets> all(List<Event> events) {
        return intersection(events.stream().map(Event::split).toList())
                .or(() -> intersection(events.stream()
                        .map(event ->
                                event.split().sets.size() > 1 ? event.unsplit().get() : event.split())
                        .toList()));
    }

    private static Optional<CutSets> intersection(List<CutSets> events) {
        if (events.stream().anyMatch(event -> event.sets.isEmpty())) {
            return Optional.of(NEVER);
        }
        List<BitSet> product = ALWAYS.sets;
        for (CutSets event : events) {
            if ((long) product.size() * event.sets.size() > MAX_SIZE) {
                return Optional.empty();
            }
            List<BitSet> next = new ArrayList<>();
            for (BitSet left : product) {
                for (BitSet right : event.sets) {
                    BitSet both = (BitSet) left.clone();
                    both.or(right);
                    next.add(both);
                }
            }
            product = next;
        }
        return Optional.of(new CutSets(product)).filter(result -> result.size() <= MAX_SIZE);
    }

    /** Drops each cut set that contains another, since it adds no way to fail. */
    CutSets minimal() {
        List<BitSet> distinct = sets.stream().distinct().toList();
        List<int[]> members =
                distinct.stream().map(set -> set.stream().toArray()).toList();
        return new CutSets(distinct.stream()
                .filter(set -> {
                    int size = set.cardinality();
                    return members.stream()
                            .noneMatch(other ->
                                    other.length < size && IntStream.of(other).allMatch(set::get));
                })
                .toList());
    }

    /** The cut sets, with each mode as its position in {@link #modes}. */
    List<List<Integer>> renumbered() {
        int[] position = new int[modes.length()];
        List<Integer> used = modes();
        IntStream.range(0, used.size()).forEach(k -> position[used.get(k)] = k);
        return sets.stream()
                .map(set -> set.stream().mapToObj(mode -> position[mode]).toList())
                .toList();
    }

    /** An event in two forms: split as far as it can be, and in as few modes as possible. */
    record Event(CutSets split, Supplier<CutSets> unsplit) {
        static Event of(CutSets only) {
            return new Event(only, () -> only);
        }
    }
}
