package io.betapoint.problemfile;

import static org.assertj.core.api.Assertions.assertThat;

import io.betapoint.api.BadInputException;
import io.betapoint.api.Problem;
import java.nio.charset.StandardCharsets;
import java.text.NumberFormat;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** Whatever the locale and the format, a number is read as it was meant or is refused as ambiguous. */
class FormattedNumbersTest extends Reading {
    private static final List<String> LOCALES =
            List.of("en-US", "de-DE", "fr-FR", "de-CH", "en-IN", "sv-SE", "pt-BR", "pl-PL");

    @Test
    void noneIsMisread() {
        SplittableRandom random = new SplittableRandom(1);
        int refused = 0;
        for (int k = 0; k < 500; k++) {
            NumberFormat format = NumberFormat.getInstance(Locale.forLanguageTag(LOCALES.get(k % LOCALES.size())));
            format.setGroupingUsed(random.nextBoolean());
            double[] meant = new double[2];
            Arrays.setAll(meant, cell -> random.nextInt(-999_999, 999_999) / Math.pow(10, random.nextInt(4)));
            String table = "name;distribution;lower;upper\nx;uniform;" + format.format(meant[0]) + ";"
                    + format.format(meant[1]);
            try {
                Problem problem = read(
                        text("variable_tables: t.csv¶limit_state: x").getBytes(StandardCharsets.UTF_8),
                        table.getBytes(StandardCharsets.UTF_8));
                assertThat(plain(problem.variables().get("x")))
                        .as(table)
                        .isEqualTo(Map.of("distribution", "uniform", "lower", meant[0], "upper", meant[1]));
            } catch (BadInputException e) {
                assertThat(e).as(table).hasMessageContaining("is ambiguous");
                refused++;
            }
        }
        assertThat(refused).isBetween(1, 150);
    }
}
