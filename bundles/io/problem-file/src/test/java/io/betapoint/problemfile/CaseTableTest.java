package io.betapoint.problemfile;

import static org.assertj.core.api.Assertions.assertThat;

import io.betapoint.api.Case;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CaseTableTest extends Reading {
    private static final String PROBLEM = """
            variables:
              span: {value: 5, unit: m}
              e: 1
              E: {distribution: normal, mean: 0, std: 1}
              %s
            limit_state: span - e - E
            cases: t.csv
            """;

    private List<Case> cases(String table) {
        return read(PROBLEM.formatted(""), table).cases();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "name,span,e,weight¶A,6.5,2,0.25¶B,7,3,0.75",
                "Floor 2¶¶Member;Span [m];e;Weight [%];Comment¶A;6,5;2;25;old¶B;7;3;75;",
                "case→span→e→weight→# checked¶→[m]→→→¶A→6,5→2→25%→yes¶# C→1→1→1¶B→7→3→75%→no"
            })
    void readsWhatSpreadsheetsWrite(String table) {
        List<Case> cases = cases(table);
        assertThat(cases).map(Case::name).containsExactly("A", "B");
        assertThat(cases).map(Case::weight).containsExactly(0.25, 0.75);
        assertThat(plain(cases.get(0).values())).isEqualTo(yaml("{span: 6.5, e: 2}"));
    }

    @Test
    void aConstantGoesBeforeTheHeadingsOfNames() {
        Case pipe =
                read(PROBLEM.formatted("id: 1"), "id [mm],e [mm]¶80,4").cases().get(0);
        assertThat(plain(pipe.values())).isEqualTo(yaml("{id: 80, e: 4}"));
    }

    @Test
    void takesASingleColumnWithDecimalCommas() {
        assertThat(cases("span¶6,5¶7,25"))
                .map(each -> plain(each.values()))
                .containsExactly(yaml("{span: 6.5}"), yaml("{span: 7.25}"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            A;6 m;2;1     | text after the number
            A;#DIV/0!;2;1 | mark of an error
            A;;2;1        | nothing under 'span'
            A;6;2;        | nothing under 'weight'
            A;6;2;-1      | at least 0
            A;6.5;2;1     | decimal point
            A;6;2;1;9     | no heading
            A,6,2,1       | one cell
            Total;14;5;2  | sums up
            """)
    void aBadRowIsNamedAndLosesNoOther(String row, String cause) {
        List<Case> cases = cases("name;span;e;weight¶" + row + "¶B;7,5;3;1¶C;8,5;4;1");
        assertThat(cases).hasSize(3);
        assertRefused(cases.get(0)::problem, "t.csv", 2, cause);
        assertThat(plain(cases.get(1).problem().constants())).isEqualTo(yaml("{span: 7.5, e: 3}"));
        assertThat(cases.get(2).fault()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            span,spn¶6,7         | did you mean 'span'
            span,E¶6,7           | unknown column 'E'
            span [mm]¶6000       | not converted
            span,weight [kg]¶6,7 | has a unit
            width,depth¶6,7      | headings that name constants
            """)
    void aWrongHeadingIsRefused(String table, String cause) {
        assertRefused(() -> cases(table), "t.csv", 1, cause);
    }

    @Test
    void aConstantKeepsTheWordsNameAndWeight() {
        Case only = read(PROBLEM.formatted("weight: 1\n  name: 2"), "case,name,weight [kN],case weight¶A,3,4,0.5")
                .cases()
                .get(0);
        assertThat(plain(only.values())).isEqualTo(yaml("{name: 3, weight: 4}"));
        assertThat(only.name()).isEqualTo("A");
        assertThat(only.weight()).isEqualTo(0.5);
    }
}
