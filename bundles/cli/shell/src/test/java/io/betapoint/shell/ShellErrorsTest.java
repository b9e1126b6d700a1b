package io.betapoint.shell;

import static org.assertj.core.api.Assertions.assertThat;

import io.betapoint.api.BadInputException;
import io.betapoint.api.BetapointException;
import io.betapoint.api.ModelFailedException;
import io.betapoint.api.Place;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ShellErrorsTest {
    @Test
    void exitCodesAreThoseOfTheCommandLine() {
        assertThat(Stream.<Throwable>of(
                                new IllegalStateException(),
                                new BadInputException(Place.NONE, "wrong"),
                                new CancellationException(),
                                new ModelFailedException("crashed", null))
                        .map(ShellErrors::exitCode))
                .containsExactly(1, 2, 3, 4);
    }

    @Test
    void onlyAnUnexpectedExceptionShowsItsClass() {
        assertThat(ShellErrors.message(new ExecutionException(new BetapointException("stopped"))))
                .isEqualTo("stopped");
        assertThat(ShellErrors.message(new InterruptedException())).isEqualTo("cancelled");
        assertThat(ShellErrors.message(new IllegalStateException("odd")))
                .isEqualTo("java.lang.IllegalStateException: odd");
    }
}
