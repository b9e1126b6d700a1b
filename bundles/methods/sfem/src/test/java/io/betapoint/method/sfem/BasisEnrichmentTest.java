package io.betapoint.method.sfem;

import static org.assertj.core.api.Assertions.assertThat;

import io.betapoint.api.Analysis;
import io.betapoint.api.model.Block;
import io.betapoint.fixtures.DirectContext;
import io.betapoint.numerics.NormalStream;
import io.betapoint.numerics.Vectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BasisEnrichmentTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 5})
    void stopsAtTheRankOfTheSolution(int springs) {
        BasisEnrichment enrichment = enrichment(new SpringChain(springs, 0), "reprojected");
        enrichment.converge();
        assertThat(enrichment.basis.size()).isEqualTo(springs);
        assertThat(enrichment.addTerm()).isFalse();
    }

    /**
     * Each amplitude minimizes the energy of the error. To first order in SIGMA that error has four directions after
     * the first term, and each further term removes one.
     */
    @ParameterizedTest
    @ValueSource(strings = {"reprojected", "paper"})
    void eachTermLowersTheEnergyOfTheError(String variant) {
        SpringChain chain = new SpringChain(5, 0);
        BasisEnrichment enrichment = enrichment(chain, variant);
        Block u = points(chain, 2);
        double[] errors = new double[5];
        for (int term = 0; term < errors.length; term++) {
            assertThat(enrichment.addTerm()).isTrue();
            errors[term] = meanErrorEnergy(chain, enrichment.basis, u);
        }
        assertThat(Vectors.times(-1, errors)).isSorted();
        assertThat(errors[4]).isLessThan(variant.equals("paper") ? errors[0] / 2 : 1e-12);
    }

    private static double meanErrorEnergy(SpringChain chain, ReducedBasis basis, Block u) {
        ReducedOrderModel model = new ReducedOrderModel(chain.problem(), basis);
        model.evaluate(u, 0);
        double sum = 0;
        for (int s = 0; s < model.g.size(); s++) {
            double[] error = chain.displacements(u.point(s));
            for (int i = 0; i < basis.size(); i++) {
                error = Vectors.plus(
                        error, -model.amplitudes.row(i)[s], basis.vectors().get(i));
            }
            sum += Vectors.dot(error, chain.resistance(model.x.point(s), error));
        }
        return sum / model.g.size();
    }

    private static BasisEnrichment enrichment(SpringChain chain, String variant) {
        DirectContext context = new DirectContext(
                Analysis.defaults().withOption("variant", variant).withOption("tolerance", 1e-14));
        return new BasisEnrichment(
                chain, new TrainingSamples(chain.problem(), points(chain, 1)), SfemSettings.of(context), context);
    }

    private static Block points(SpringChain chain, long seed) {
        Block u = Block.of(chain.springs() + 1, 500);
        new NormalStream(seed).fill(u);
        return u;
    }
}
