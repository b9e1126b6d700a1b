package io.betapoint.shell;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ScriptStatementTest {
    @Test
    void splitsAtSemicolonsAndMarksAssignments() {
        assertThat(ScriptStatement.split("r = run a.yaml; $r pf"))
                .containsExactly(new ScriptStatement("r = run a.yaml", true), new ScriptStatement(" $r pf", false));
    }

    @ParameterizedTest
    @ValueSource(strings = {"echo 'a; b'", "each [1 2] { echo $it; echo b }", "list | grep form"})
    void quotesClosuresAndPipelinesStayWhole(String program) {
        assertThat(ScriptStatement.split(program)).containsExactly(new ScriptStatement(program, false));
    }

    @ParameterizedTest
    @ValueSource(strings = {"each [1 2] {\n", "echo 'a\n", "echo (list\n", "echo a \\\n"})
    void anOpenStatementNeedsAnotherLine(String program) {
        assertThat(ScriptStatement.isIncomplete(program)).isTrue();
    }

    @ParameterizedTest
    @ValueSource(strings = {"echo a\n", "echo '{'\n", "echo a }\n"})
    void aClosedOrWrongStatementDoesNot(String program) {
        assertThat(ScriptStatement.isIncomplete(program)).isFalse();
    }
}
