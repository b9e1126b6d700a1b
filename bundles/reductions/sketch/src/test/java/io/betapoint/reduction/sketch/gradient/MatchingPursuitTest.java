package io.betapoint.reduction.sketch.gradient;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.betapoint.numerics.NormalStream;
import io.betapoint.numerics.Vectors;
import io.betapoint.reduction.sketch.space.SampleStatistics;
import java.util.BitSet;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MatchingPursuitTest {
    private static RandomSignMatrix signs(long seed) {
        RandomSignMatrix signs = new RandomSignMatrix(5000, seed);
        signs.addRows(45);
        return signs;
    }

    private static double[] noise(long seed) {
        double[] noise = new double[45];
        new NormalStream(seed).fill(noise, noise.length);
        return noise;
    }

    @Test
    void productsByTableAreThoseOfTheColumns() {
        RandomSignMatrix signs = signs(1);
        double[] products = new double[signs.columns()];
        signs.correlate(noise(2), products);
        for (int column = 0; column < products.length; column += 97) {
            assertThat(products[column]).isCloseTo(Vectors.dot(signs.column(column), noise(2)), within(1e-12));
            assertThat(signs.row(43)[column]).isEqualTo(signs.column(column)[43]);
        }
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void findsFiveColumnsOfFiveThousandFromFortyFiveRows(long seed) {
        RandomSignMatrix signs = signs(seed);
        int[] planted = {7, 1200, 1201, 3333, 4999};
        double[] vector = Vectors.times(0.2, noise(seed));
        for (int k = 0; k < planted.length; k++) {
            vector = Vectors.plus(vector, Math.pow(-1.2, k), signs.column(planted[k]));
        }
        assertThat(MatchingPursuit.of(signs, SampleStatistics.centred(vector), new BitSet()))
                .contains(planted);
    }

    @Test
    void seldomFindsAnythingInNoise() {
        long found = LongStream.range(0, 10)
                .filter(seed ->
                        MatchingPursuit.of(signs(seed), SampleStatistics.centred(noise(seed)), new BitSet()).length > 0)
                .count();
        assertThat(found).isLessThan(5);
    }
}
