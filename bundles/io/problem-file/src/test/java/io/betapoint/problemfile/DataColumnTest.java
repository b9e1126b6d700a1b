package io.betapoint.problemfile;

import static org.assertj.core.api.Assertions.assertThat;

import io.betapoint.api.Problem;
import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DataColumnTest extends Reading {
    private Problem data(String keys, String table) {
        return read("variables: {x: {distribution: normal, data: {file: t.csv" + keys + "}}}¶limit_state: x", table);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', textBlock = """
            ''               @ 34.1¶38¶31.9
            ''               @ 34,1¶38¶31,9
            ''               @ '# cores¶34.1¶38¶31.9'
            ''               @ Cores of 2020¶fc¶[MPa]¶34.1¶¶38¶n/a¶31.9¶Tested wet
            ''               @ core,fc¶A,34.1¶B,38¶C,31.9
            ''               @ core;fc¶A;34,1¶B;38¶C;31,9
            ', column: fc'   @ no,fc¶1,34.1¶2,38¶3,¶4,31.9¶#mean,34.7
            ', column: fc'   @ Project;4711¶no;FC [MPa]¶1;34,1¶2;38¶no;FC [MPa]¶3;31,9
            ', column: fc'   @ fc→Fc¶MPa→kN¶34.1→1¶38→2¶31.9→3
            ', column: 28'   @ 7;28¶20;34.1¶21;38¶22;31.9
            """)
    void readsTheValuesIntoTheProblem(String keys, String table) {
        Problem problem = Problem.fromSpec(data(keys, table).toSpec());
        assertThat(plain(problem.variables())).isEqualTo(yaml("{x: {distribution: normal, data: [34.1, 38, 31.9]}}"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', textBlock = """
            ''             @ no,fc¶1,34¶2,38         @ 1 @ all hold numbers
            ''             @ 1;34¶2;38               @ 1 @ give them headings
            ''             @ 34.1x¶38¶31.9           @ 1 @ is no number
            ''             @ fc¶34.1¶<5¶31.9         @ 3 @ is no number
            ''             @ fc¶34.1¶about 35¶31.9   @ 3 @ is no number
            ''             @ fc¶34.1¶38,5            @ 3 @ decimal comma
            ''             @ fc¶high¶low             @ 1 @ a column of numbers
            ', column: fy' @ no,fc¶1,34              @ 1 @ 'fy'
            ', column: fc' @ fc;fc¶1;34              @ 1 @ several columns
            ', column: fc' @ no,fc¶1,34,1¶2,38       @ 2 @ more cells than the header
            ', column: fc' @ no;fc¶1;34¶2;38¶Mean;36 @ 4 @ sums up the data
            """)
    void refusesWithTheLine(String keys, String table, int line, String cause) {
        assertRefused(() -> data(keys, table), "t.csv", line, cause);
    }

    @Test
    void aTableOfVariablesTakesEveryStatement() throws IOException {
        Files.writeString(folder.resolve("cores.csv"), "no,fc\n1,34.1\n2,38\n3,31.9");
        Problem problem = read("variable_tables: t.csv¶limit_state: fy", """
                name;distribution;mean;cov;characteristic;fractile [%];maximum of;quantiles;values;return periods;\
                weight;data;data column;fit;unit
                fy;lognormal;;7%;355;5;;;;;;;;;MPa
                v;Gumbel;20;0,15;;;;;;;95%;;;;m/s
                R;weibull;;;;;;"5 %: 25,5; 0,95: 60"
                h;table;;;;;50;;2 2,9;10 100
                v;gaussian;30;0,3;;;;;;;0,05;;;;m/s
                a;normal;;;;;;;;;;1 2,5 4;;Maximum likelihood
                b[1];normal;;;;;;;;;;cores.csv;fc
                """);
        assertThat(plain(problem.variables())).isEqualTo(yaml("""
                fy: {distribution: lognormal, cov: 7%, characteristic: 355, fractile: 5%, unit: MPa}
                v:
                  distribution: mixture
                  unit: m/s
                  components:
                    - {distribution: gumbel, mean: 20, cov: 0.15, weight: 0.95}
                    - {distribution: normal, mean: 30, cov: 0.3, weight: 0.05}
                R: {distribution: weibull, quantiles: {0.05: 25.5, 0.95: 60}}
                h: {distribution: table, maximum_of: 50, values: [2, 2.9], return_periods: [10, 100]}
                a: {distribution: normal, data: [1, 2.5, 4], fit: maximum-likelihood}
                b: {distribution: normal, size: 1, elements: [{data: [34.1, 38, 31.9]}]}
                """));
    }
}
