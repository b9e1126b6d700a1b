package io.betapoint.shell;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.Charset;
import org.junit.jupiter.api.Test;

class WriterOutputStreamTest {
    @Test
    void aCharacterMayBeSplitBetweenWrites() {
        byte[] bytes = "β ≈ 3".getBytes(Charset.defaultCharset());
        StringWriter text = new StringWriter();
        WriterOutputStream stream = new WriterOutputStream(new PrintWriter(text));
        for (byte single : bytes) {
            stream.write(single);
        }
        assertThat(text).hasToString(new String(bytes, Charset.defaultCharset()));
    }
}
