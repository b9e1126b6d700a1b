package io.betapoint.method.guided;

import io.betapoint.algorithms.region.CallArchive;
import io.betapoint.numerics.RandomStream;
import io.betapoint.numerics.Seeds;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Calls the model at candidates, all together. Each point's other variables come from a seed of its own. */
final class SampleCalls {
    private final CallArchive model;
    private final long seed;
    private long drawn;

    SampleCalls(CallArchive model, long seed) {
        this.model = model;
        this.seed = seed;
    }

    List<ModelSample> at(SampleSpace space, List<Candidate> candidates) {
        List<Supplier<double[]>> points = new ArrayList<>();
        for (Candidate candidate : candidates) {
            long own = Seeds.derive(seed, drawn++);
            points.add(() -> space.point(candidate.y(), new RandomStream(own)));
        }
        double[][] outputs =
                model.callWithoutKeeping(points.size(), k -> points.get(k).get());
        return IntStream.range(0, points.size())
                .mapToObj(k -> new ModelSample(candidates.get(k), points.get(k), outputs[k]))
                .toList();
    }
}
