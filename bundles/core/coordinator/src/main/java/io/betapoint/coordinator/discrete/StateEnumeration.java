package io.betapoint.coordinator.discrete;

import java.util.Comparator;
import java.util.PriorityQueue;

/**
 * Lists the states with the likeliest first, and knows the probability of those not yet listed. It keeps the rest as a
 * partition into sets that fix the first variables, exclude the likeliest values of the next, and leave the others free
 * (Lawler, 1972).
 */
final class StateEnumeration {
    /** The running sum is added up anew once subtraction may have cost it this share of its digits. */
    private static final double CANCELLATION = 1e-6;

    private final StateSpace space;
    private final PriorityQueue<Subset> rest =
            new PriorityQueue<>(Comparator.comparingDouble(set -> -set.probability()));
    private double remaining = 1;
    private double lastSum = 1;

    /** The states that agree with a parent before a position, and have a value of this rank or a higher one there. */
    private record Subset(DiscreteState parent, int position, int rank, double ofPrefix) {
        double probability() {
            return ofPrefix * parent.table(position).probabilityFromRank(rank);
        }
    }

    StateEnumeration(StateSpace space) {
        this.space = space;
        rest.add(new Subset(space.usual(), 0, 0, 1));
    }

    /** The probability of the states that {@link #next} has not given. */
    double remaining() {
        return remaining;
    }

    /** It must not be asked once nothing remains. */
    DiscreteState next() {
        Subset set = rest.remove();
        remaining -= set.probability();
        DiscreteState state = space.state((position, table) -> position < set.position()
                ? set.parent().index(position)
                : table.indexOfRank(position == set.position() ? set.rank() : 0));
        double ofPrefix = set.ofPrefix();
        for (int position = set.position(); position < space.size(); position++) {
            Subset part = new Subset(state, position, position == set.position() ? set.rank() + 1 : 1, ofPrefix);
            if (part.probability() > 0) {
                rest.add(part);
                remaining += part.probability();
            }
            ofPrefix *= state.table(position).probability(state.index(position));
        }
        if (remaining < CANCELLATION * lastSum || rest.isEmpty()) {
            remaining = rest.stream().mapToDouble(Subset::probability).sum();
            lastSum = remaining;
        }
        return state;
    }
}
