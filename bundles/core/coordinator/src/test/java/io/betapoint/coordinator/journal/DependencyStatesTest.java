package io.betapoint.coordinator.journal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.betapoint.api.Warning;
import io.betapoint.api.model.Dependencies;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DependencyStatesTest {
    private static final String FILE = "file a";

    private String onDisk = "old";

    private final DependencyStates states = new DependencyStates(
            new Dependencies() {
                @Override
                public Map<String, String> expected() {
                    return Map.of(FILE, "old");
                }

                @Override
                public String state(String name) {
                    return onDisk;
                }
            },
            new RepeatedCalls());

    /** Has calls report these states in turn, and gives the one that the last is recorded with. */
    private String report(String reports) {
        String recorded = "";
        for (String report : reports.split("; ", -1)) {
            onDisk = report;
            recorded = states.record(Map.of(FILE, report)).get(FILE);
        }
        return recorded;
    }

    @ParameterizedTest
    @CsvSource({
        "extended 1; extended 2, ignored",
        "old; extended 1; longer; extended 2, ignored",
        "replaced 1; replaced 2; replaced 3, ignored",
        "ignored, ignored",
        "extended 1; extended 1, changed",
        "old; old, old"
    })
    void aFileIsAnOutputOnceSeveralCallsHaveChangedIt(String reports, String recorded) {
        assertThat(report(reports)).isEqualTo(recorded);
        assertThat(states.warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"old; replaced 1", "replaced 1; new", "replaced 1; replaced 2; new", "old; new"})
    void anEditStopsTheAnalysis(String reports) {
        assertThatThrownBy(() -> report(reports)).hasMessageContaining("file a changed during the analysis");
    }

    @ParameterizedTest
    @CsvSource({"old; extended 1; longer, longer", "replaced 1, changed"})
    void aChangeThatMayBeTheUsersIsWarnedOf(String reports, String recorded) {
        assertThat(report(reports)).isEqualTo(recorded);
        assertThat(states.warnings()).extracting(Warning::code).containsExactly("input-changed");
    }

    @Test
    void aFileThatIsSavedAsItWasHasNotChanged() {
        report("old");
        assertThat(states.record(Map.of(FILE, "replaced 1"))).containsEntry(FILE, "old");
        assertThat(states.warnings()).isEmpty();
    }

    @Test
    void anEarlierRunsCallThatAnEditFellIntoIsNotCurrent() {
        assertThat(states.isCurrent(Map.of(FILE, "old"))).isTrue();
        assertThat(states.isCurrent(Map.of(FILE, "replaced 1"))).isFalse();
    }

    @Test
    void aWorkerMayHaveItsOwnLibraryButNotItsOwnData() {
        assertThat(states.record(Map.of("executable b", "the node's"))).containsEntry("executable b", "old");
        assertThatThrownBy(() -> states.record(Map.of(FILE, "the node's"))).hasMessageContaining("file a");
    }
}
