package io.betapoint.problemfile;

import static org.assertj.core.api.Assertions.assertThat;

import io.betapoint.api.Label;
import io.betapoint.api.Problem;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class VariableEntriesTest extends Reading {
    private static final String RANDOM = "S: {distribution: normal, mean: 1, std: 1}";

    private Problem variables(String lines) {
        return read("variables:¶  " + lines.replace("¶", "¶  ") + "¶  " + RANDOM + "¶limit_state: S", "");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "L: {value: 5, unit: m, description: Span}",
                "L: {distribution: deterministic, value: 5, unit: m, description: Span}",
                "L: {Type: Const, Mean: 5, COV: 0%, Units: m, Desc: Span, source: drawing 7}"
            })
    void aConstantKeepsItsLabelUnderANewValue(String line) {
        Problem problem = variables(line);
        assertThat(plain(problem.constants())).isEqualTo(yaml("{L: 5}"));
        assertThat(problem.define("L", 6).labels()).isEqualTo(Map.of("L", new Label("m", "Span")));
    }

    @Test
    void aTableLabelsItsConstantsAndVariables() {
        Problem problem = read(
                "variable_tables: [t.csv]¶limit_state: R - L",
                "name,distribution,mean,std,unit,description¶L,constant,5,,m,Span¶R,normal,9,1,kN,Resistance");
        assertThat(problem.labels()).isEqualTo(Map.of("L", new Label("m", "Span"), "R", new Label("kN", "Resistance")));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {Distribution: Log-Normal, Mean: 3, SD: 1, description: Yield} | {distribution: lognormal, mean: 3, std: 1}
            {dist: gaussian, mu: 3, sigma: 1}                    | {distribution: normal, mean: 3, std: 1}
            {type: gumbel, mean: 3, sigma: 1}                    | {distribution: gumbel, mean: 3, std: 1}
            {distribution: uniform, min: 1, Max: 2}              | {distribution: uniform, lower: 1, upper: 2}
            {distribution: gamma, Std. Dev.: 1, truncate_lower: 0} | {distribution: gamma, std: 1, truncate: [0, null]}
            {dist: normal, elements: [{CoV: 2%}]}                | {distribution: normal, elements: [{cov: 2%}]}
            {distribution: plugin, sigma: 1, max: 2}             | {distribution: plugin, sigma: 1, max: 2}
            """)
    void takesTheSpellingsOfATable(String typed, String expected) {
        assertThat(plain(variables("R: " + typed).variables().get("R"))).isEqualTo(yaml(expected));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {distribution: lognormal, mu: 3, sigma: 1}     | 'mu' is ambiguous for the lognormal R
            {distribution: lognormal, median: 3, sigma: 1} | 'sigma' is ambiguous for the lognormal R
            {distribution: normal, mean: 3, std: 1, SD: 2} | R has its std twice
            {value: 3, cov: 10%}                           | the constant R has a cov
            {distribution: constant, unit: m}              | needs one value
            {value: 3, description: Span, clear}           | put the text in quotes
            """)
    void refuses(String typed, String cause) {
        assertRefused(() -> variables("R: " + typed), "p.yaml", 2, cause);
    }
}
