package io.betapoint.model.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.betapoint.api.BadInputException;
import io.betapoint.api.Spec;
import io.betapoint.programs.CallFailure;
import io.betapoint.programs.MatchScanner;
import io.betapoint.programs.PrintedNumber;
import java.io.IOException;
import java.io.StringReader;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** In the tables of these tests a ~ ends a line. */
class TableRowsTest {
    private static OutputReading reading(String settings) {
        return OutputReading.of(
                "y",
                Spec.of(Arrays.stream(settings.split(" "))
                        .map(pair -> pair.split("="))
                        .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1].replace('+', ' ')))));
    }

    private static List<PrintedNumber> read(String settings, String table) throws IOException, CallFailure {
        OutputReading reading = reading(settings);
        return reading.find(new MatchScanner(new StringReader(table.replace('~', '\n')), reading.pattern(), "t"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            column=2 match=max              | 0.1 3 7~0.2 -9 8~0.3 5 6~                          | 5
            column=2 match=min              | 0.1 3 7~0.2 -9 8~0.3 5 6~                          | -9
            column=2 match=max_abs          | 0.1 3 7~0.2 -9 8~0.3 5 6~                          | 9
            column=2 match=max              | 0.1 -3~0.2 -2~                                     | -2
            column=-1 match=last            | 0.1 3 7~0.2 -9 8~0.3 5 6~~                         | 6
            column=-3 match=2               | 0.1 3 7~0.2 -9 8~0.3 5 6~                          | 0.2
            column=2 match=max              | Run of 3 steps, fast~t u~s mm~1\t2D+01\r~# 9 99~2 3\r~ | 20
            column=-1 match=max             | 1, 2,~3, 4,~                                       | 4
            column=2 match=max              | 1,5;2,5~3,5;4,5~                                   | 4.5
            column=1 match=max decimal=comma | 1,5 2,5~3,5 4,5~                                  | 3.5
            column=2 match=min              | <OpenSees>~ <Data>~ 1 -2 ~ 2 -3 ~ </Data>~</OpenSees> | -3
            column=drift match=max          | the drift of a frame~# time drift~s mm~1 2~2 4~    | 4
            column=top+drift match=max      | time,"top drift",shear~1,2,9~2,4,9~                | 4
            column=N match=min              | bar N~left -3~7 -2~right -1~                       | -3
            column=u match=max              | ,u~0,5~1,6~                                        | 6
            column=2 match=min skip=1       | bar N~left -3~7 -2~                                | -3
            column=2 match=max skip=1       | 0 21 22~1 2 3~                                     | 2
            column=2 match=max              | 1 2 nan~2 3 inf~                                   | 3
            """)
    void readsATable(String settings, String table, double expected) throws IOException, CallFailure {
        assertThat(read(settings, table)).extracting(PrintedNumber::value).containsExactly(expected);
    }

    @Test
    void anExtremeHasThePrecisionOfItsOwnDigits() throws IOException, CallFailure {
        assertThat(read("column=1 match=max_abs", "1.234e-3~-5.678e+1~2.000e0~"))
                .containsExactly(new PrintedNumber(56.78, 0.01));
    }

    @Test
    void rowsMakeAnArray() throws IOException, CallFailure {
        assertThat(read("column=2 match=last size=2", "1 4~2 5~3 6~"))
                .extracting(PrintedNumber::value)
                .containsExactly(5.0, 6.0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            column=2 match=max | ``                    | the file is empty
            column=2 match=max | time u~               | no row of numbers
            column=2 match=max | 1 2 3~2 5~3 4 5~      | line 2 has 2 columns, but the first row has 3
            column=2 match=max | 1 2~2 5 3 4~          | line 2 has 4 columns
            column=2 match=max | 1 2~2 3.1e-0          | line 2 has no line end
            column=2 match=max | 1 2~stopped early~    | 'early' is not a finite number (line 2)
            column=3 match=max | 1 2~                  | no column 3
            column=-3 match=max | 1 2~                 | no column -3
            column=2 match=max | 1 -nan~2 3~           | '-nan' is not a finite number (line 1)
            column=2 match=min | 1 2~2 NaN~3 1~        | 'NaN' is not a finite number (line 2)
            column=2 match=max | 1 ******~2 3~         | '******' is not a finite number
            column=2 match=max | 1 -1.#IND00~2 3~      | is not a finite number
            column=2 match=max | 1 n/a~2 3~            | line 1 may be a header or a row
            column=2 match=max | left 9~7 3~           | line 1 may be a header or a row
            column=1 match=max | 1,5 2,5~              | no row of numbers
            column=u match=max | t u~1 n/a~2 3~        | 'n/a' is not a finite number
            column=v match=max | t u~1 2~              | has the heading 'v'
            column=u match=max | t u u~1 2 3~          | several columns
            column=u match=max | time step u~1 2~      | 3 headings, but line 2 has 2 columns
            column=2 match=3   | 1 2~2 3~              | only 2 of 3 rows
            """)
    void aTableThatCouldBeMisreadFailsTheCall(String settings, String table, String reason) {
        assertThatThrownBy(() -> read(settings, table))
                .isInstanceOf(CallFailure.class)
                .hasMessageContaining("for y in stdout, ")
                .hasMessageContaining(reason);
    }

    @ParameterizedTest
    @CsvSource({
        "column=2, say which row",
        "column=0 match=max, a number from 1",
        "column=1.5 match=max, whole",
        "column=2 match=max pattern=a, remove one",
        "column=2 match=max size=2, remove size",
        "column=2 match=largest, max_abs",
        "skip=1, add column"
    })
    void refusesSettingsThatDoNotFit(String settings, String advice) {
        assertThatThrownBy(() -> reading(settings))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(advice);
    }
}
