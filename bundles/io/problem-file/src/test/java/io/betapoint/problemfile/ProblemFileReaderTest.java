package io.betapoint.problemfile;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ProblemFileReaderTest extends Reading {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "variables:¶\u00a0\u00a0x:\u00a0{distribution: Gaussian, mean:\u202f\u22122.5, std:"
                        + " 1e\u20131}¶limit_state: x",
                "variables:\r  x:\u200b {distribution: NORMAL, mean: -2.5, std: 0.1}\rlimit_state: x\r",
                "variables:→¶  x:→{distribution:→normal,→mean: -2.5,→std: 0.1}→# aligned¶→¶limit_state:→x→¶",
                "variables:¶  x:¶    distribution:→normal¶    mean:→→-2.5→# kN¶→# a comment¶    std:"
                        + " 0.1¶limit_state: x",
                "{¶→\"$schema\":→\"s.json\",¶→\"format\":1,\"variables\":{¶→→\"x\":"
                        + "{\"distribution\":\"normal\",\"mean\":-2.5,\"std\":1E-1}},¶→\"limit_state\":\"x\"¶}",
                "# made by a script¶{¶→variables: {x: {distribution: normal, mean: -2.5, std: 0.1}},¶→limit_state: x¶}",
            })
    void readsAFileAsItLooks(String file) {
        assertThat(plain(read(file, "").variables()))
                .isEqualTo(yaml("{x: {distribution: normal, mean: -2.5, std: 0.1}}"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            variables: {x: {mean: 2,5, std: 1,5}}          | the comma in '2,5'
            variables: {x: 1,5}                            | the comma in '1,5'
            variables: {x: {values: [1,5, 2,5, 3]}}        | the comma in '1,5'
            variables: {x: {truncate: [0,05]}}             | the comma in '0,05'
            model: {nodes: {1: [0, -2,5]}}                 | the comma in '-2,5'
            correlation: [[a, b, 0,3]]                     | the comma in '0,3'
            format: 2                                      | reads format 1
            name: "\\U99999999"                           | not valid YAML
            name: "C:\\Users"                             | single quotes
            """)
    void refusesWhatWouldBeMisread(String line, String cause) {
        assertRefused(() -> read("limit_state: x¶" + line, ""), "p.yaml", 2, cause);
    }

    @ParameterizedTest
    @ValueSource(strings = {"[1,5,2]", "[1, 5, 2]", "[1,5,¶  2]", "[1.0,5, 2]"})
    void readsAListThatLeavesNoDoubt(String list) {
        assertThat(plain(read("limit_state: x¶variables: {x: {values: " + list + "}}", "")
                        .variables()))
                .isEqualTo(yaml("{x: {values: [1, 5, 2]}}"));
    }
}
