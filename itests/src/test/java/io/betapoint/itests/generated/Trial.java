package io.betapoint.itests.generated;

import io.betapoint.api.Analysis;
import io.betapoint.api.Problem;
import io.betapoint.api.Result;
import io.betapoint.api.Status;
import io.betapoint.api.Warning;
import io.betapoint.itests.support.RunningProduct;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;

/**
 * One analysis of a generated problem, judged against its exact pf.
 *
 * @param result empty if the analysis threw
 * @param remarks the warnings' codes, or the exception
 */
record Trial(GeneratedProblem problem, Optional<Result> result, String remarks) {
    /** Four times the default coefficient of variation, 2.5%. */
    private static final double MAX_ACCURATE_ERROR = 0.10;

    /** Six times that coefficient, which chance alone does not explain. */
    static final double MAX_VERIFIED_ERROR = 0.15;

    /**
     * The product gets the problem as a file, so that a written problem repeats the run. The seed is the problem's
     * number, since one seed for all would make their sampling errors depend on each other.
     */
    static Trial run(GeneratedProblem problem, Analysis analysis) throws IOException {
        Path file = Files.createTempFile("betapoint-generated-", ".json");
        try {
            Problem read = RunningProduct.read(problem.write(file));
            Result result = RunningProduct.run(read, analysis.withSeed(problem.number()));
            return new Trial(
                    problem,
                    Optional.of(result),
                    result.warnings().stream().map(Warning::code).toList().toString());
        } catch (RuntimeException e) {
            return new Trial(problem, Optional.empty(), e.toString());
        } finally {
            Files.delete(file);
        }
    }

    boolean threw() {
        return result.isEmpty();
    }

    boolean has(Status status) {
        return result.filter(r -> r.status() == status).isPresent();
    }

    boolean verified() {
        return has(Status.VERIFIED);
    }

    boolean accurate() {
        return verified() && Math.abs(ratio() - 1) <= MAX_ACCURATE_ERROR;
    }

    boolean falselyVerified() {
        return verified() && !(Math.abs(ratio() - 1) <= MAX_VERIFIED_ERROR);
    }

    boolean intervalHolds() {
        return verified()
                && result.flatMap(Result::interval)
                        .filter(interval -> interval.contains(problem.pf()))
                        .isPresent();
    }

    long calls() {
        return result.map(Result::calls).orElse(0L);
    }

    private double ratio() {
        return result.map(r -> r.pf().orElse(Double.NaN)).orElse(Double.NaN) / problem.pf();
    }

    @Override
    public String toString() {
        return String.format(
                Locale.ROOT,
                "%d: %s, %.3f times the exact %.3e, %d calls, %s, %s",
                problem.number(),
                result.map(r -> r.status().toString()).orElse("threw"),
                ratio(),
                problem.pf(),
                calls(),
                remarks,
                problem.description());
    }
}
