package io.betapoint.gogo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.betapoint.api.BadInputException;
import io.betapoint.api.BetapointException;
import io.betapoint.api.Interval;
import io.betapoint.api.ModelFailedException;
import org.junit.jupiter.api.Test;

class CommandOutcomeTest {
    private static Object failWith(int code) {
        return new CommandOutcome(code, null, "", "betapoint: wrong; see 'betapoint list'").scriptValue();
    }

    @Test
    void eachExitCodeBecomesItsException() {
        assertThatThrownBy(() -> failWith(1)).isExactlyInstanceOf(BetapointException.class);
        assertThatThrownBy(() -> failWith(2)).isExactlyInstanceOf(BadInputException.class);
        assertThatThrownBy(() -> failWith(4)).isExactlyInstanceOf(ModelFailedException.class);
    }

    @Test
    void aMessageNamesCommandsAsTheShellDoes() {
        assertThatThrownBy(() -> failWith(2)).hasMessage("wrong; see 'betapoint:list'");
    }

    @Test
    void anInconclusiveResultIsStillReturned() {
        assertThat(new CommandOutcome(3, new Interval(0, 1), "so far", "").scriptValue())
                .isInstanceOf(ScriptValue.class)
                .hasToString("so far");
    }

    @Test
    void aCommandWithoutAnObjectReturnsItsText() {
        assertThat(new CommandOutcome(0, null, "{}", "").scriptValue()).isEqualTo("{}");
    }
}
