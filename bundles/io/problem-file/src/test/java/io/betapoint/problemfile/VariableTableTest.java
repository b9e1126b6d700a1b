package io.betapoint.problemfile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.betapoint.api.Problem;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class VariableTableTest extends Reading {
    private static final String PROBLEM = "variable_tables: [t.csv]¶limit_state: 1";
    private static final String HEADER = "name;distribution;mean;std¶";
    private static final Object CLEAN = yaml(
            "{R: {distribution: normal, mean: 1400.5, std: 30}, S: {distribution: lognormal, mean: 250, std: 0.25}}");

    private Object variables(String table) {
        return plain(read(PROBLEM, table).variables());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "name,distribution,mean,std¶R,normal,1400.5,30¶S,lognormal,250,0.25",
                "name→distribution→mean→std\rR→normal→1400.5→30\rS→lognormal→250→.25\r\u001a",
                "name|distribution|mean|std¶R|normal|1400.5|30¶S|lognormal|250|0.25",
                "sep=:¶name:distribution:mean:std¶R:normal:1400,5:30¶S:lognormal:250:0,25",
                "\"sep=;\"\r¶name;distribution;mean;std\r¶R;normal;1400,5;30\r¶S;lognormal;250;0,25\r¶",
                "Pier 3, axis B, rev. 2;;;¶;;;¶NAME; Dist. ;Average;Std."
                        + " Dev.¶R;Gaussian;1.400,5;30¶¶S;Log-Normal;250;0,25",
                ";;;;;;¶;Name;Type;Mean;SD;;¶;R;N;1\u00a0400,5;30;;¶;S;LN;2,50E+02;2,5e\u22121;;¶;;;;;;",
                "\"name\", \"distribution\",mean,std¶\"R\",normal, \"1,400.5\" ,30¶S,lognormal,250,0.25",
                "name,distribution,mean,std¶R,normal,\"1400,5\",30¶S,lognormal,250,\"0,25\"",
                "name;distribution;mean;std¶R;normal;1\u2019400.5;'30¶S;lognormal;+250;0.25",
                "#,Name,Symbol,Type,Distribution,Mean,σ¶1,Yield,R,x,normal,1400.5,30¶2,Load,S,y,lognormal,250,0.25",
                "Variable,Name,Dist,Mean,Std¶R,Yield stress,normal,1400.5,30¶S,Load,lognormal,250,0.25",
                ",name,distribution,mean,std¶0,R,normal,1400.5,30¶1,S,lognormal,250,0.25",
                "# name,distribution,mean,std¶R,normal,1400.5,30¶# T,normal,1,1¶S,lognormal,250,0.25",
                "name;dist;mean;\"std¶dev\";Note¶R;normal;1400,5;30;\"a;¶\"\"b\"\"\"¶S;lognormal;250;0,25;5\" pipe",
                "name,dist,mean,std,#k,shape¶R,normal,1400.5,30,5,\u2013¶S,lognormal,250,0.25,6,n/a",
                "name;dist;mean;std¶Materials¶R;normal;1400,5;30¶name;dist;mean;std¶S;lognormal;250;0,25¶From the"
                        + " code, 2004",
                "name;dist;mean;std;cov¶R;normal;1400,5;30;2,14%¶S;lognormal;250;0,25;0,001",
                "Name;Verteilung;Mittelwert (μ);Écart-type (σ)¶R;Normalverteilung;1400,5;30¶S;lognormale;250;0,25",
            })
    void givesWhatTheCleanTableGives(String table) {
        assertThat(variables(table)).isEqualTo(CLEAN);
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8, true",
        "UTF-8, false",
        "UTF-16LE, true",
        "UTF-16BE, true",
        "UTF-16LE, false",
        "UTF-16BE, false",
        "UTF-32LE, true",
        "UTF-32BE, true",
        "windows-1252, false"
    })
    void readsEachEncoding(String encoding, boolean mark) {
        Charset charset = Charset.forName(encoding);
        String bom = mark ? "\ufeff" : "";
        Problem problem = read(
                text(bom + "name: Träger¶" + PROBLEM).getBytes(charset),
                text(bom + HEADER + "Höhe;normal;\u20131\u00a0000,5;2").getBytes(charset));
        assertThat(problem.name()).isEqualTo("Träger");
        assertThat(plain(problem.variables())).isEqualTo(yaml("{Höhe: {distribution: normal, mean: -1000.5, std: 2}}"));
    }

    @Test
    void takesADeclaredCodePage() {
        Problem problem = read(
                text("variable_tables: {table: t.csv, encoding: windows-1253}¶limit_state: 1")
                        .getBytes(StandardCharsets.UTF_8),
                text(HEADER + "σ;normal;1;2").getBytes(Charset.forName("windows-1253")));
        assertThat(problem.variables()).containsOnlyKeys("σ");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ; | 1,234     | 0,5       |       | 1.234
            ; | 1.234     | 0.5       |       | 1.234
            , | 1.234     | 5         |       | 1.234
            ; | 1.234     | 1.000,5   |       | 1234
            , | "1,234"   | "1,000.5" |       | 1234
            , | "1,234"   | 5         | point | 1234
            , | "1,234"   | 5         | comma | 1.234
            ; | 1.234     | 5         | comma | 1234
            ; | 0,234     | 5         |       | 0.234
            ; | 1234,567  | 5         |       | 1234.567
            ; | 1,234E+03 | 5         |       | 1234
            ; | 1.234.567 | 5         |       | 1234567
            ; | 12,34,567 | 5         |       | 1234567
            ; | 1 234     | 5         |       | 1234
            ; | 1,1%      | 1%        |       | 0.011
            ; | 0,5*L     | 0,5       |       | 0.5*L
            ; | max(a, 1) | 0,5       |       | "max(a, 1)"
            """)
    void settlesANumberByTheRestOfTheTable(String separator, String mean, String std, String decimal, String expected) {
        String table = HEADER.replace(";", separator) + String.join(separator, "R", "normal", mean, std);
        Problem problem = read(
                decimal == null ? PROBLEM : PROBLEM.replace("t.csv", "{table: t.csv, decimal: " + decimal + "}"),
                table);
        assertThat(plain(problem.variables().get("R").mapping("").get("mean"))).isEqualTo(yaml(expected));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1,234      | 5     | is ambiguous
            1.234      | 5     | is ambiguous
            1,234      | 0.5   | is ambiguous
            1.234      | 0,5   | is ambiguous
            1,5        | 0.5   | use one in the whole table
            (12)       | 5     | negative
            2024-01-05 | 5     | a date
            01.05.2024 | 5     | a date
            1/2/24     | 5     | a date
            01. Mai    | 5     | a date
            10–20      | 5     | a range
            30 MPa     | 5     | a unit
            =A1*2      | 5     | save the values
            12         | #REF! | mend the cell
            12         | ####  | narrow column
            12         | 10%   | column cov
            max(1,5)   | 0,5   | decimal mark
            1.000*L    | 0,5   | is ambiguous
            """)
    void refusesACellThatCouldBeMisread(String mean, String std, String cause) {
        assertRefused(() -> variables(HEADER + "¶R;normal;" + mean + ";" + std), "t.csv", 3, cause);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ``                                                       | 1 | is empty
            Title¶R,normal,1,2                                       | 2 | no header
            name,dist,mean,std                                       | 1 | no rows
            name,dist,mean,std¶R,normal,400,5,30                     | 2 | if 400,5 is one number
            name,dist,mean,std,unit¶R,normal,400,5,30                | 2 | if 400,5 is one number
            name,dist,mean,std,note¶R,normal,400,5,30                | 2 | if 400,5 is one number
            name,dist,mean,std,cov¶S,normal,1,2,¶R,normal,4,5,,      | 3 | more cells than the header
            name,dist,mean,std¶R,normal,"1,234",0.5                  | 2 | is ambiguous
            A,normal,1,2¶name,dist,mean,std¶R,normal,1,2             | 1 | above the header
            name,dist,mean,std,note¶R,normal,1,2,"a¶S,normal,1,2,    | 2 | never closes
            name,dist,mean,std,note¶R,N,1,2,"a¶b"¶S,normal,"1"2,2    | 4 | closing quote
            name,dist,mean,std,truncate lowr¶R,normal,1,2,0          | 1 | did you mean 'truncate_lower'
            name,dist,mean (ln X),std¶R,lognormal,1,2                | 1 | unknown column
            name,dist,mean,average,std¶R,normal,1,1,2                | 1 | both stand for mean
            name,dist,mean [kN],std [N]¶R,normal,1,2                 | 1 | not converted
            name,dist,mean,std (%)¶R,normal,1,2                      | 2 | column cov
            name,dist,mean (%),std (%)¶R,normal,5%,2                 | 2 | is ambiguous
            name,dist,mu,sigma¶R,lognormal,1,2                       | 2 | mu_log and sigma_log
            name,dist,mean,std,cov¶R,normal,33,3,0.1                 | 2 | disagree
            name,dist,mean,std¶R,,1,2                                | 2 | no distribution
            name,dist,mean,std¶,normal,1,2                           | 2 | nothing under 'name'
            name,dist,mean,std¶R,constant,1,2                        | 2 | has a std
            name,dist,value,cov¶R,normal,1,0.1                       | 2 | is for constants
            name,dist,mean,std¶?_y,normal,1,2                        | 2 | lost a letter
            name,dist,mean,std¶R,normal,1,2¶R,normal,1,2             | 3 | defined twice
            name,dist,mean,std¶F[1],normal,1,2¶F[3],normal,1,2       | 3 | none for F[2]
            name,dist,mean,std¶F[1],normal,1,2¶F[1],normal,1,2       | 3 | also on line 2
            name,dist,mean,std¶F[1],normal,1,2¶F[2],gumbel,1,2       | 3 | another distribution
            """)
    void refusesATableAtItsLine(String table, int line, String cause) {
        assertRefused(() -> variables(table), "t.csv", line, cause);
    }

    @Test
    void readsEveryKindOfRow() {
        Problem problem = read(PROBLEM, """
                Name;Distribution;Mean;COV;Min;Max;Truncate lower;Truncate upper;Size;Values;Tail index
                ;;[kN];[%];;;;;;;
                L;Deterministic;2,5;0
                F[2];EV1;20;12,5%
                F[1];Gumbel (max);10*L;8;;;0;inf
                U;Rectangular;;;-1;1;;;3
                M;empirical;;;;;;;;"1,5; 2 2,75"
                P;pareto;;;;;;;;;2,5
                """);
        assertThat(plain(problem.constants())).isEqualTo(yaml("{L: 2.5}"));
        assertThat(problem.variables().keySet()).containsExactly("F", "U", "M", "P");
        assertThat(plain(problem.variables())).isEqualTo(yaml("""
                F:
                  {distribution: gumbel, unit: kN, size: 2,
                   elements: [{mean: 10*L, cov: 8%, truncate: [0, null]}, {mean: 20, cov: 12.5%}]}
                U: {distribution: uniform, lower: -1, upper: 1, size: 3, unit: kN}
                M: {distribution: empirical, values: [1.5, 2, 2.75], unit: kN}
                P: {distribution: pareto, tail_index: 2.5, unit: kN}
                """));
    }

    @Test
    void refusesWhatIsNoTable() {
        assertRefused(() -> read("limit_state: 1¶variable_tables: [other.csv]", ""), "p.yaml", 2, "no table");
        assertThatThrownBy(() -> variables("PK\u0003\u0004"))
                .hasMessageContaining("t.csv: the workbook cannot be read");
    }

    /** One sheet as LibreOffice 7.4 saved it, in several locales, separators and encodings. */
    @Test
    void readsRealExports() throws IOException {
        Object expected = yaml("""
                Höhe: {distribution: normal, mean: 1400500.5, std: 30000, unit: kN}
                S: {distribution: normal, mean: -1250.5, cov: 12.5%, unit: kN}
                """);
        try (Stream<Path> files = Files.list(Path.of("src/test/resources/libreoffice"))) {
            assertThat(files.toList()).isNotEmpty().allSatisfy(file -> {
                Problem problem = read(text(PROBLEM).getBytes(StandardCharsets.UTF_8), Files.readAllBytes(file));
                assertThat(plain(problem.variables())).as("%s", file).isEqualTo(expected);
            });
        }
    }
}
