package io.betapoint.problemfile;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CorrelationTableTest extends Reading {
    private static final String PROBLEM = "variables: {A: {}}¶limit_state: 1¶";

    private Map<Set<String>, Double> pairs(String table) {
        return read(PROBLEM + "correlation: t.csv", table).correlations().stream()
                .collect(Collectors.toMap(
                        pair -> Set.of(pair.first(), pair.second()),
                        pair -> pair.coefficient().number("")));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                ",A,B,C[1]¶A,1,0.3,0¶B,0.3,1,-0.25¶C[1],0,-0.25,1",
                "Pearson, from tests;;;¶;;;¶"
                        + "rho;A;B;C[1];;¶A;1,000;;;;¶B;0,300;1,000;;;¶C[1];0,000;\u22120,250;1,000;;¶See the log",
                "→A→B→C[1]¶A→1.000→30%→¶B→→1.000→-25%¶C[1]→→→1.000",
                ",,A,B,C[1]¶,C[1],0,-0.25,-¶,A,-,0.3,0¶,B,0.3,-,-0.25",
                ",A,B¶B,0.3¶C[1],,-0.25",
                "A,B,C[1]¶1,0.3,0¶0.3,1,-0.25¶0,-0.25,1",
                "A,B,C[1]¶1,0.3,0¶,1,-0.25¶,,1",
                "\"A\",\"B\",\"C[1]\"¶\"A\",1,0.3,0¶\"B\",0.3,1,-0.25¶\"C[1]\",0,-0.25,1",
                "Variable 1;Variable 2;ρ [%];Source¶A;B;30;tests¶B;C[1];-25;",
            })
    void readsEachLayout(String table) {
        assertThat(pairs(table)).isEqualTo(Map.of(Set.of("A", "B"), 0.3, Set.of("B", "C[1]"), -0.25));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ,A,B¶A,1,0.3¶B,0.4,1      | 3 | not symmetric
            ,A,B¶A,1,0¶B,0.4,1        | 3 | leave one triangle empty
            ,A,B¶A,4,0.3¶B,0.3,9      | 2 | not covariances
            ,A,B¶A,1,0,3¶B,0,3,1      | 2 | decimal comma
            ,A,A¶B,0.1,0.2            | 1 | heads two columns
            ,A,B¶B,0.3,1¶B,0.2,1      | 3 | another variable
            A,B,C¶1,0.3,0¶0.3,1,0     | 1 | make it square
            A,B,C¶1,0.3,0¶1,0.2¶1     | 3 | not symmetric
            1,0.3¶0.3,1               | 1 | no header
            """)
    void refusesAMatrixAtItsLine(String table, int line, String cause) {
        assertRefused(() -> pairs(table), "t.csv", line, cause);
    }

    @Test
    void aTableMayStandAmongPairs() {
        assertThat(read(PROBLEM + "copula_correlation: [[C, D, 0.1], t.csv]", ",A,B¶B,0.3,1")
                        .correlations())
                .extracting(pair -> pair.first() + pair.second() + pair.copula())
                .containsExactly("CDtrue", "ABtrue");
    }
}
