package io.betapoint.numerics;

import java.util.Arrays;
import java.util.Comparator;
import java.util.PriorityQueue;

/** Arithmetic on plain arrays. No operand is changed. */
public final class Vectors {
    private Vectors() {}

    public static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    /** The Euclidean norm. Entries are scaled first, since the squares of a g in very small units would underflow. */
    public static double norm(double[] a) {
        double largest = 0;
        for (double entry : a) {
            largest = Math.max(largest, Math.abs(entry));
        }
        if (largest == 0 || !Double.isFinite(largest)) {
            return largest;
        }
        double sum = 0;
        for (double entry : a) {
            sum += (entry / largest) * (entry / largest);
        }
        return largest * Math.sqrt(sum);
    }

    public static double squaredDistance(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += (a[i] - b[i]) * (a[i] - b[i]);
        }
        return sum;
    }

    /** The vector over its norm. */
    public static double[] unit(double[] a) {
        double norm = norm(a);
        return Arrays.stream(a).map(entry -> entry / norm).toArray();
    }

    public static double[] times(double factor, double[] a) {
        return plus(new double[a.length], factor, a);
    }

    public static double[] times(double[][] matrix, double[] a) {
        double[] product = new double[matrix.length];
        for (int i = 0; i < product.length; i++) {
            product[i] = dot(matrix[i], a);
        }
        return product;
    }

    /** a + factor b. */
    public static double[] plus(double[] a, double factor, double[] b) {
        double[] sum = new double[a.length];
        for (int i = 0; i < a.length; i++) {
            sum[i] = a[i] + factor * b[i];
        }
        return sum;
    }

    /** The entries at the given indices. */
    public static double[] select(double[] a, int[] indices) {
        return Arrays.stream(indices).mapToDouble(i -> a[i]).toArray();
    }

    /** A copy of {@code a} with {@code values} at the given indices. */
    public static double[] replace(double[] a, int[] indices, double[] values) {
        double[] copy = a.clone();
        for (int k = 0; k < indices.length; k++) {
            copy[indices[k]] = values[k];
        }
        return copy;
    }

    /** The indices of the entries that are largest in size, in rising order of index. */
    public static int[] largest(double[] a, long count) {
        // Keep a heap of the largest so far, since sorting a million boxed indices to get a few takes seconds.
        Comparator<Integer> weakestFirst =
                Comparator.<Integer>comparingDouble(i -> Math.abs(a[i])).thenComparing(Comparator.reverseOrder());
        PriorityQueue<Integer> best = new PriorityQueue<>(weakestFirst);
        double weakestKept = -1;
        for (int i = 0; i < a.length && count > 0; i++) {
            if (Math.abs(a[i]) > weakestKept || best.size() < count) {
                best.add(i);
                if (best.size() > count) {
                    best.remove();
                }
                weakestKept = Math.abs(a[best.element()]);
            }
        }
        return best.stream().mapToInt(Integer::intValue).sorted().toArray();
    }

    public static boolean isFinite(double[] a) {
        return Arrays.stream(a).allMatch(Double::isFinite);
    }
}
