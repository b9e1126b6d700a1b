package io.betapoint.report.markup;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MarkupTest {
    @Test
    void escapesTextAndAttributes() {
        assertThat(Markup.of("p", "R < S & T > 0", "title", "a \"b\""))
                .hasToString("<p title=\"a &quot;b&quot;\">R &lt; S &amp; T &gt; 0</p>");
    }

    @Test
    void nestedMarkupIsEscapedOnlyOnce() {
        assertThat(Markup.of("div", Markup.of("p", "&"))).hasToString("<div><p>&amp;</p></div>");
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 0x1b, 0x202e, 0x2066, 0xd800})
    void replacesACharacterThatCannotBeShown(int codePoint) {
        assertThat(new Markup().text("a" + (char) codePoint + "\n")).hasToString("a" + (char) 0xfffd + "\n");
    }

    @Test
    void clipsWithoutSplittingASurrogatePair() {
        String sigma = Character.toString(0x1d70e);
        assertThat(Markup.clip(sigma.repeat(3), 3)).isEqualTo(sigma.repeat(3));
        assertThat(Markup.clip(sigma.repeat(4), 3)).isEqualTo(sigma.repeat(2) + "…");
    }
}
