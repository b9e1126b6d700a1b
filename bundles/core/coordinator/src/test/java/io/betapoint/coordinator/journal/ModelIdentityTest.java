package io.betapoint.coordinator.journal;

import static org.assertj.core.api.Assertions.assertThat;

import io.betapoint.api.Label;
import io.betapoint.api.Place;
import io.betapoint.api.Problem;
import io.betapoint.api.model.Reply;
import io.betapoint.coordinator.execution.JobDescription;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ModelIdentityTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"formula", "design", "series", "cut-sets", "provider", "java"})
    void everyCallInAJournalOfTheReleaseIsReused(String kind) throws IOException {
        Path file = Files.copy(ReleasedProblems.FOLDER.resolve(kind + ".txt"), folder.resolve("journal"));
        List<String> lines = Files.readAllLines(file);
        List<CallRecord> calls = lines.stream()
                .skip(2)
                .map(line -> CallRecord.parse(line.substring(line.indexOf(' ') + 1)))
                .toList();
        Problem problem = ReleasedProblems.named(kind);
        ModelVersions versions = new ModelVersions(
                ModelIdentity.withEarlier(ModelIdentity.of(problem), problem), Optional.empty(), new RepeatedCalls());
        try (Journal journal = new Journal(versions, Optional.empty(), new MadeCalls())) {
            journal.attach(file, Place.NONE);
            assertThat(calls)
                    .isNotEmpty()
                    .allSatisfy(call -> assertThat(journal.find(call.key()).map(Reply::values))
                            .contains(call.reply().values()));
            assertThat(journal.notes()).noneMatch(note -> note.contains("not used"));
        }
        assertThat(Files.readAllLines(file)).as("no second model is declared").isEqualTo(lines);
    }

    @Test
    void theOrderOfAVariablesKeysDoesNotCount() {
        Map<String, Double> ascending = new TreeMap<>(Map.of("mean", 10.0, "std", 1.0));
        Problem first = Problem.builder()
                .variable("R", "normal", ascending)
                .limitState("R")
                .build();
        Problem second = Problem.builder()
                .variable("R", "normal", new TreeMap<>(ascending).descendingMap())
                .limitState("R")
                .build();
        assertThat(ModelIdentity.of(second)).isEqualTo(ModelIdentity.of(first));
        assertThat(ModelIdentity.withEarlier(ModelIdentity.of(second), second).get(1))
                .as("the identity that the release gave it")
                .isNotEqualTo(ModelIdentity.of(first));
    }

    @Test
    void unitsAndDescriptionsDoNotCount() {
        Problem plain = Problem.builder()
                .constant("L", 5)
                .variable("R", "normal", Map.of("mean", 10, "std", 1))
                .limitState("R - L")
                .build();
        Problem labelled = Problem.builder()
                .constant("L", 5)
                .label("L", new Label("kN", "Load"))
                .variable("R", "normal", Map.of("mean", 10, "std", 1, "unit", "kN", "description", "Resistance"))
                .limitState("R - L")
                .build();
        assertThat(ModelIdentity.of(labelled)).isEqualTo(ModelIdentity.of(plain));
    }

    @Test
    void aChangedConstantOrDesignChangesTheIdentity() {
        Problem problem = ReleasedProblems.named("design");
        assertThat(ModelIdentity.of(problem.define("factor", 2))).isNotEqualTo(ModelIdentity.of(problem));
        assertThat(ModelIdentity.of(problem.define("area", 1.5))).isNotEqualTo(ModelIdentity.of(problem));
    }

    @Test
    void aProviderKeepsItsIdentityUnderANewThreshold() {
        Problem problem = ReleasedProblems.named("provider");
        assertThat(ModelIdentity.of(problem)).containsKey("file mesh.txt");
        assertThat(ModelIdentity.of(problem.define("limit", "3*factor"))).isEqualTo(ModelIdentity.of(problem));
        assertThat(ModelIdentity.of(problem.define("factor", 2))).isNotEqualTo(ModelIdentity.of(problem));
    }

    @ParameterizedTest
    @ValueSource(strings = {"formula", "design", "series", "cut-sets", "provider"})
    void aWorkerFindsTheIdentityThatTheAnalysisSent(String kind) {
        Problem problem = ReleasedProblems.named(kind);
        String text = new JobDescription(problem, folder, ModelIdentity.of(problem)).text();
        JobDescription received = JobDescription.parse(text);
        assertThat(ModelIdentity.of(received.problem())).isEqualTo(received.identity());
        assertThat(received.text()).isEqualTo(text);
    }
}
