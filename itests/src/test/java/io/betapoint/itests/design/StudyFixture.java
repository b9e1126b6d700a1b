package io.betapoint.itests.design;

import io.betapoint.api.Analysis;
import io.betapoint.api.Monitor;
import io.betapoint.api.Problem;
import io.betapoint.api.design.Studies;
import io.betapoint.api.design.Study;
import io.betapoint.itests.support.RunningProduct;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** What the tests of a {@link Study} share. */
final class StudyFixture {
    static final Analysis BLACK_BOX = Analysis.defaults().withBlackBox(true);
    static final String ONLY = "limit_state";

    private StudyFixture() {}

    static Study open(Problem problem, Analysis analysis) {
        return RunningProduct.PLATFORM.service(Studies.class).open(problem, analysis, Monitor.NONE);
    }

    /** R ~ N(m, 3) and S ~ N(5, 4), with a second design variable t that no distribution uses. */
    static Problem.Builder bar() {
        return Problem.builder()
                .design("m", 0, 100, 20)
                .design("t", 0.1, 10, 2)
                .variable("R", "normal", Map.of("mean", "m", "std", 3))
                .variable("S", "normal", Map.of("mean", 5, "std", 4));
    }

    static double[] of(double... numbers) {
        return numbers;
    }

    /** Tasks from 0 up to a count. */
    static <T> List<Supplier<T>> tasks(int count, IntFunction<T> task) {
        return IntStream.range(0, count)
                .<Supplier<T>>mapToObj(k -> () -> task.apply(k))
                .toList();
    }
}
