package io.betapoint.model.structure;

import java.util.Arrays;
import java.util.List;

/** A product of slots, in which one may come several times. */
final class Product {
    static final Product ONE = new Product();

    private final int[] slots;

    Product(int... slots) {
        this.slots = slots.clone();
    }

    double at(double[] values) {
        double product = 1;
        for (int slot : slots) {
            product *= values[slot];
        }
        return product;
    }

    /** Adds its derivatives, times a weight, to those by the slots. */
    void chain(double[] values, double weight, double[] bySlot) {
        for (int k = 0; k < slots.length; k++) {
            double others = weight;
            for (int j = 0; j < slots.length; j++) {
                others *= j == k ? 1 : values[slots[j]];
            }
            bySlot[slots[k]] += others;
        }
    }

    double constantPart(Parameters parameters) {
        return Arrays.stream(slots)
                .filter(slot -> !parameters.varies(slot))
                .mapToDouble(parameters::constant)
                .reduce(1, (a, b) -> a * b);
    }

    /** Sorted, so that equal products give equal lists. */
    List<Integer> varyingPart(Parameters parameters) {
        return Arrays.stream(slots).filter(parameters::varies).sorted().boxed().toList();
    }
}
