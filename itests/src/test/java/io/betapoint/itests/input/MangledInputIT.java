package io.betapoint.itests.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import io.betapoint.api.Analysis;
import io.betapoint.api.BadInputException;
import io.betapoint.api.ModelFailedException;
import io.betapoint.api.Place;
import io.betapoint.api.Problem;
import io.betapoint.api.ServiceInfo;
import io.betapoint.api.Spec;
import io.betapoint.itests.support.InputMutator;
import io.betapoint.itests.support.RunningProduct;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Mangled input ends in a result, or in an error with a file and a line. Try k has the seed k, and
 * {@code -Dmangled.tries=50000} makes a long run.
 */
class MangledInputIT {
    private static final int TRIES = Integer.getInteger("mangled.tries", 300);
    private static final Duration HANG = Duration.ofSeconds(60);
    private static final Analysis BRIEF = Analysis.of("form")
            .withMaxCalls(3)
            .withThreads(1)
            .withExecutor("local")
            .with("journal", "off");
    private static final List<Double> SIZES = List.of(
            -1e308, -1e20, -1.0, 0.0, 1e-320, 1e-200, 1e-20, 1e-6, 0.01, 0.5, 1.0, 2.0, 3.0, 50.0, 1e4, 1e9, 1e20,
            1e200, 1e308);
    private static final List<String> FORMULAS = List.of(
            "3 - sum(i=1..n, x[i]^2/i) + prod(k=1..2, max(y, 0.5, x[k + 1]))",
            "if(y > 1 and not x[1] <= 2 or n == 3, sqrt(abs(y)) + 2**-1, atan2(y, 1e-3)) - log(2 + exp(x[n]))",
            "sum(i=1..n, sum(j=i..n, if(i == j, 1, mod(i, 2))*x[j])) \u2212 min(pi, hypot(y, 2))*erfc(-y)");

    @TempDir
    Path folder;

    private final Map<String, String> faults = new TreeMap<>();
    private int results;
    private int refusals;

    @BeforeEach
    void copyTheSamples() throws IOException {
        for (Path source : List.of(KeptFormatsIT.KEPT, RunningProduct.ROOT.resolve("examples/tables"))) {
            Path target = Files.createDirectory(folder.resolve(source.getFileName()));
            try (Stream<Path> files = Files.list(source)) {
                for (Path file : files.filter(Files::isRegularFile).toList()) {
                    Files.copy(file, target.resolve(file.getFileName()));
                }
            }
        }
    }

    @Test
    void formulas() {
        for (int seed = 0; seed < TRIES; seed++) {
            InputMutator mutator = new InputMutator(seed);
            String formula = mutator.text(mutator.pick(FORMULAS));
            Problem problem = Problem.builder()
                    .constant("n", 3)
                    .variable("x", "normal", Map.of("mean", 0, "std", 1, "size", 3))
                    .variable("y", "normal", Map.of("mean", 2, "std", 1))
                    .limitState(Spec.of(formula, new Place("formula", 1)))
                    .build();
            attempt(seed, formula, () -> RunningProduct.run(problem, BRIEF));
        }
        assertSound();
    }

    @Test
    void problemFiles() throws IOException {
        List<String> files = KeptFormatsIT.problems().stream()
                .map(file -> "format-1/" + file.getFileName())
                .toList();
        for (int seed = 0; seed < 2 * TRIES; seed++) {
            InputMutator mutator = new InputMutator(seed);
            String file = mutator.pick(files);
            mangle(seed, mutator, file, file);
        }
        assertSound();
    }

    @Test
    void tables() throws IOException {
        List<String> tables = List.of("variables.csv", "correlation.csv", "nodes.csv", "members.csv", "loads.csv");
        for (int seed = 0; seed < TRIES; seed++) {
            InputMutator mutator = new InputMutator(seed);
            mangle(seed, mutator, "tables/" + mutator.pick(tables), "tables/footbridge.yaml");
        }
        assertSound();
    }

    /** Tries extreme values, such as a mistyped exponent gives, in each family and each of its sets of parameters. */
    @Test
    void parameters() {
        List<ServiceInfo> families = RunningProduct.RELIABILITY.services().stream()
                .filter(service -> !service.parameterSets().isEmpty())
                .toList();
        for (int seed = 0; seed < TRIES; seed++) {
            InputMutator mutator = new InputMutator(seed);
            ServiceInfo family = mutator.pick(families);
            Map<String, Object> mapping = new TreeMap<>(Map.of("distribution", family.name()));
            for (String name : mutator.pick(family.parameterSets()).required()) {
                Object value = name.equals("values")
                        ? List.of(1, mutator.pick(SIZES), mutator.pick(SIZES))
                        : mutator.pick(SIZES);
                mapping.put(name.equals("std") ? mutator.pick(List.of("std", "cov")) : name, value);
            }
            if (seed % 4 == 0) {
                mapping.put("truncate", List.of(mutator.pick(SIZES), mutator.pick(SIZES)));
            }
            Problem problem = Problem.builder()
                    .variable("x", Spec.of(mapping, new Place("variable", 1)))
                    .limitState("x")
                    .build();
            attempt(seed, mapping.toString(), () -> RunningProduct.RELIABILITY.check(problem));
        }
        assertSound();
    }

    private void mangle(int seed, InputMutator mutator, String name, String problem) throws IOException {
        Path file = folder.resolve(name);
        String sound = Files.readString(file);
        byte[] mangled = mutator.bytes(sound);
        Files.write(file, mangled);
        Set<String> unchanged = sound.lines().collect(Collectors.toSet());
        String changed = new String(mangled, StandardCharsets.UTF_8)
                .lines()
                .filter(line -> !unchanged.contains(line))
                .collect(Collectors.joining("\n"));
        attempt(seed, name + ": " + changed, () -> {
            Problem read = RunningProduct.read(folder.resolve(problem));
            // Only check a problem that runs a program, so that a mangled command is never executed.
            if (sound.contains("run:")) {
                RunningProduct.RELIABILITY.check(read);
            } else {
                RunningProduct.run(read, BRIEF);
            }
        });
        Files.writeString(file, sound);
    }

    private void attempt(int seed, String input, Runnable reading) {
        String where = "seed " + seed + ", " + input.replace("\0", "");
        assertTimeoutPreemptively(
                HANG,
                () -> {
                    try {
                        reading.run();
                        results++;
                    } catch (ModelFailedException notANumber) {
                        results++;
                    } catch (BadInputException e) {
                        refusals++;
                        if (e.place().line() < 1
                                && e.place().file().equals(e.place().source())) {
                            faults.putIfAbsent("no line: " + e.reason(), where);
                        }
                    } catch (RuntimeException | StackOverflowError e) {
                        faults.putIfAbsent(
                                e + " at "
                                        + Arrays.stream(e.getStackTrace())
                                                .limit(6)
                                                .toList(),
                                where);
                    }
                },
                where);
    }

    private void assertSound() {
        assertThat(faults).isEmpty();
        // Both outcomes must be common, or the changes are too small or too large to test the readers.
        assertThat(Math.min(results, refusals)).isGreaterThan(TRIES / 20);
    }
}
