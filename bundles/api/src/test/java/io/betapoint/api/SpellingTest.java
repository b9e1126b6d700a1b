package io.betapoint.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpellingTest {
    @ParameterizedTest
    @CsvSource({
        "laod, load",
        "limitstate, limit_state",
        "Variables, variables",
        "suports, supports",
        "gumbol, gumbel",
        "sdt, std",
        "dead_lod, dead_load"
    })
    void suggestsWhatIsMisspelt(String typed, String known) {
        assertThat(Spelling.suggest(typed, List.of(known, "x"))).startsWith("did you mean '" + known + "'?");
    }

    @ParameterizedTest
    @CsvSource({
        "median, mean",
        "maximize, minimize",
        "fu, fy",
        "fcm, fctm",
        "gamma_Q, gamma_G",
        "sigmax, sigmay",
        "load2, load1",
        "load, load1",
        "halfnormal, lognormal",
        "min_abs, max_abs",
        "sorm, form"
    })
    void suggestsNothingThatMeansSomethingElse(String typed, String known) {
        assertThat(Spelling.suggest(typed, List.of(known, "x"))).isEqualTo("choose from " + known + ", x");
    }

    @Test
    void namesALetterThatOnlyLooksAlike() {
        assertThat(Spelling.suggest("\u041c_Ed", List.of("M_Ed")))
                .contains("only looks like 'M_Ed'", "cyrillic capital letter em");
    }

    @Test
    void keepsAUsersTextOnOneLine() {
        assertThat(Spelling.oneLine("Beam\u001b[31m\n\r\u202e pf")).isEqualTo("Beam  pf");
    }
}
