package io.betapoint.model.structure.parameter;

import java.util.Arrays;
import java.util.List;

/** A product of slots, such as E A or E t t t. */
public final class SlotProduct {
    public static final SlotProduct ONE = new SlotProduct();

    private final int[] slots;

    public SlotProduct(int... slots) {
        this.slots = slots.clone();
    }

    public double at(double[] values) {
        double product = 1;
        for (int slot : slots) {
            product *= values[slot];
        }
        return product;
    }

    /** Adds the product's weighted derivative by each of its slots to {@code bySlot}. */
    public void chainRule(double[] values, double weight, double[] bySlot) {
        for (int k = 0; k < slots.length; k++) {
            double others = weight;
            for (int j = 0; j < slots.length; j++) {
                others *= j == k ? 1 : values[slots[j]];
            }
            bySlot[slots[k]] += others;
        }
    }

    public double constantPart(StructureParameters parameters) {
        return Arrays.stream(slots)
                .filter(slot -> !parameters.varies(slot))
                .mapToDouble(parameters::constant)
                .reduce(1, (a, b) -> a * b);
    }

    /** Returns the random slots in sorted order, so that equal products give equal lists. */
    public List<Integer> varyingPart(StructureParameters parameters) {
        return Arrays.stream(slots).filter(parameters::varies).sorted().boxed().toList();
    }
}
