package io.betapoint.commands.export;

import static org.assertj.core.api.Assertions.assertThat;

import io.betapoint.api.FailureMap;
import io.betapoint.api.Mesh;
import io.betapoint.api.Result;
import io.betapoint.api.Warning;
import io.betapoint.commands.SampleResults;
import io.betapoint.report.Comparison;
import io.betapoint.report.SweepResults;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;

class CsvExportTest {
    private static String failedRow(String label, String failure) {
        Comparison.Row row = new Comparison.Row(label, Optional.empty(), failure);
        return CsvExport.of(ResultTable.of(Comparison.of(List.of(row), OptionalDouble.empty())))
                .split("\n", 2)[1];
    }

    @Test
    void aResultIsOneRow() {
        assertThat(CsvExport.of(ResultTable.of(SampleResults.with(Map.of())))).isEqualTo("""
        pf,beta,lower,upper,cov,calls,status,warnings
        0.001,3.09,9.0E-4,0.0011,0.05,400000,verified,
        """);
    }

    @Test
    void missingFiguresAreEmptyCells() {
        Result result = SampleResults.with(Map.of(
                "interval",
                Optional.empty(),
                "cov",
                OptionalDouble.empty(),
                "warnings",
                List.of(new Warning("budget", ""), new Warning("flat", ""))));
        assertThat(CsvExport.of(ResultTable.of(result))).endsWith("\n0.001,3.09,,,,400000,verified,budget flat\n");
    }

    @Test
    void aFailureMapHasARowForEachNode() {
        Mesh mesh = new Mesh(List.of(List.of(0.0, 1.0), List.of(2.0, 3.0)), List.of());
        Result result = SampleResults.with(Map.of("field", Optional.of(new FailureMap(mesh, List.of(0.5, 0.0)))));
        assertThat(CsvExport.of(ResultTable.of(result))).isEqualTo("x,y,pf\n0.0,1.0,0.5\n2.0,3.0,0.0\n");
    }

    @Test
    void aSweepThatStoppedHasOnlyItsFinishedValues() {
        SweepResults sweep = new SweepResults("span", List.of(4.0, 5.0), List.of(SampleResults.with(Map.of())));
        assertThat(CsvExport.of(ResultTable.of(sweep)))
                .startsWith("span,pf,")
                .contains("\n4.0,0.001,")
                .hasLineCount(2);
    }

    @Test
    void quotesCommasAndQuotes() {
        assertThat(failedRow("form", "no \"root\", sorry")).isEqualTo("form,failed,,,,,,,\"no \"\"root\"\", sorry\"\n");
    }

    @Test
    void textThatLooksLikeAFormulaStaysText() {
        assertThat(failedRow("=1+1", "a;-2")).isEqualTo("'=1+1,failed,,,,,,,\"a;'-2\"\n");
    }
}
