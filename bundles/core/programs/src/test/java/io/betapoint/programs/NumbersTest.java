package io.betapoint.programs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NumbersTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "1.15000D+03 | EITHER | 1150 | 0.01",
                "-.5q-2 | EITHER | -0.005 | 0.001",
                "1.234-105 | EITHER | 1.234e-105 | 1e-108",
                "7. | EITHER | 7 | 1",
                "+12 | EITHER | 12 | 1",
                "1,5E+03 | EITHER | 1500 | 100",
                "0,125 | EITHER | 0.125 | 0.001",
                "1.234,5 | EITHER | 1234.5 | 0.1",
                "1,234.5 | EITHER | 1234.5 | 0.1",
                "1,234,567 | EITHER | 1234567 | 1",
                "1,234 | COMMA | 1.234 | 0.001",
                "1,234 | POINT | 1234 | 1",
                "1.234 | COMMA | 1234 | 1",
                "\u22122 | EITHER | -2 | 1"
            })
    void readsWhatProgramsPrint(String text, PrintedNumber.Mark mark, double value, double lastPlace)
            throws CallFailure {
        assertThat(PrintedNumber.parse(text, mark)).isEqualTo(new PrintedNumber(value, lastPlace));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "NaN",
                "Infinity",
                "****",
                "1.5E",
                "1.5E+",
                "1.5d",
                "1e999",
                "1,234",
                "1.5,",
                "15,",
                "1.5,2.5",
                "1.0-2.0",
                "0x1p3",
                "3 mm"
            })
    void guessesNothing(String text) {
        assertThatThrownBy(() -> PrintedNumber.parse(text, PrintedNumber.Mark.EITHER))
                .isInstanceOf(CallFailure.class);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "%10.3e | -1234.56 | '-1.235e+03' | 0.5",
                "F8.2 | 3.14159 | '    3.14' | 0.005",
                "%-6.1f | 2 | '2.0   ' | 0.05",
                "D12.4 | 0.001 | '  1.0000D-03' | 5e-8",
                "I4 | 6.6 | '   7' | 0.5",
                ".3g | 1234.5 | 1.23e+03 | 5",
                "8 | 209737.991 | 209738.0 | 0.05",
                "8 | -1.23456e-7 | -1.23E-7 | 5e-10",
                "8 | 2.1e11 | '  2.1E11' | 5e7",
                "5 | 1234.4 | 1234. | 0.5"
            })
    void writesInAnyLocale(String format, double value, String text, double rounding) throws CallFailure {
        Locale before = Locale.getDefault();
        Locale.setDefault(Locale.GERMANY);
        try {
            NumberFormatSpec field = NumberFormatSpec.parse(format).orElseThrow();
            assertThat(field.write(value)).isEqualTo(text);
            assertThat(field.rounding(value)).isCloseTo(rounding, withinPercentage(1e-9));
        } finally {
            Locale.setDefault(before);
        }
    }

    @Test
    void whatIsWrittenReadsBackWithinItsRounding() throws CallFailure {
        Random random = new Random(1);
        for (int k = 0; k < 2000; k++) {
            double value = random.nextGaussian() * Math.pow(10, random.nextInt(-30, 30));
            int width = random.nextInt(8, 16);
            NumberFormatSpec field =
                    NumberFormatSpec.parse(Integer.toString(width)).orElseThrow();
            String text = field.write(value);
            assertThat(text).hasSize(width);
            assertThat(PrintedNumber.parse(text, PrintedNumber.Mark.POINT).value())
                    .isEqualTo(field.written(value))
                    .isCloseTo(value, within(1.1 * field.rounding(value)));
            assertThat(PrintedNumber.parse(NumberFormatSpec.SHORTEST.write(value), PrintedNumber.Mark.POINT)
                            .value())
                    .isEqualTo(value);
        }
    }
}
