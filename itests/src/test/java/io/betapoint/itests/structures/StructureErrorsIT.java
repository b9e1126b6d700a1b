package io.betapoint.itests.structures;

import static org.assertj.core.api.Assertions.assertThat;

import io.betapoint.itests.support.RunningProduct;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a user is told about a structure that is wrong, or that fails at a sample. */
class StructureErrorsIT {
    private static final String SOUND = """
            variables:
              P: {distribution: normal, mean: 10, std: 1}
              V: {distribution: normal, size: 2, mean: 1, std: 0.1}
            model:
              provider: structure
              nodes:
                1: [0, 0]
                2: [4, 0]
                3: [4, 3]
              supports: {1: fixed, 3: pinned}
              members:
                arm: {beams: [[1, 2]], E: 1000, A: 2, I: 3}
                tie: {bars: [[2, 3]], E: 1000, A: "V[i]"}
              loads: [{node: 2, y: -P}]
              outputs: {tip: {value: uy, node: 2}}
            limit_state: 0.03 + tip
            """;

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            supports:          | suports:                | 10 | did you mean 'supports'?
            3: [4, 3]          | 3: [4, 3, 1]            |  9 | has 3 coordinates
            3: [4, 3]          | 3: [4, 0]               | 13 | member 2 (tie) has zero length
            3: [4, 3]          | 3: [4, 1/0]             |  9 | is Infinity
            3: [4, 3]          | 2..3: [4, 3]            |  9 | node 2 is defined twice
            3: [4, 3]          | 3..4: [4, i]            |  9 | node 4 belongs to no member
            3: [4, 3]          | 3..99999999: [4, i]     |  9 | past the limit
            3: pinned          | 3: pined                | 10 | did you mean 'pinned'?
            3: pinned          | 3: [z]                  | 10 | choose from x, y, rz
            3: pinned          | 3: [y]                  |  9 | node 3 moves freely in x
            [[2, 3]]           | [[2, 7]]                | 13 | there is no node '7'
            [[2, 3]]           | [2, 3]                  | 13 | a pair of nodes
            [[2, 3]]           | [[2, 2]]                | 13 | starts and ends at node 2
            `A: 2, I: 3`       | A: 2                    | 12 | has no 'I'
            `A: 2, I: 3`       | `A: 2, EI: 3`           | 12 | either the products
            `A: 2, I: 3`       | `A: 2, I: 1 - 3`        | 12 | member 1 (arm) has I = -2.0
            V[i]               | V[i + 1]                | 13 | V
            y: -P              | y: -Q                   | 14 | unknown name 'Q'
            `node: 2, y: -P`   | `node: 3, moment: P`    | 14 | no beam ends at node 3
            `node: 2, y: -P`   | `member: tie, y: -P`    | 14 | is a bar
            `node: 2, y: -P`   | `nodes: [2, 2], y: -P`  | 14 | name each once
            `node: 2, y: -P`   | node: 2                 | 14 | has no size
            `uy, node: 2`      | `uz, node: 2`           | 15 | no quantity 'uz'
            `uy, node: 2`      | uy                      | 15 | 3 are selected
            `uy, node: 2`      | `moment, member: 1`     | 15 | varies along member 1
            `uy, node: 2`      | `stress, member: arm`   | 15 | add W
            `uy, node: 2`      | `axial, member: tei`    | 15 | did you mean 'tie'?
            `uy, node: 2`      | `axial, node: 2`        | 15 | measured on members
            """)
    void refusesBadInputAtItsLine(String sound, String wrong, int line, String words) throws IOException {
        RunningProduct.Outcome outcome = RunningProduct.command("check", write(SOUND.replace(sound, wrong)));
        assertThat(outcome.err()).contains("p.yaml:" + line + ": ", words);
        assertThat(outcome.exit()).isEqualTo(2);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            `"V[i]"`         | P - 11                 | member 2 (tie) has A = -1.0
            `E: 1000, A: 2`  | `E: -P, A: -P`         | member 1 (arm) has E = -10.0
            3: [4, 3]        | 3: [4, P - 10]         | member 2 (tie) has zero length
            y: -P            | y: sqrt(-P)            | sqrt(-10.0) has no value
            y: -P            | y: 1/(P - 10)          | '1/(P - 10)' is Infinity
            `"V[i]"`         | 1e307*P                | too large
            `"V[i]"`         | 1e14*P                 | node 2 moves freely in x
            """)
    void failsTheCallAndSaysWhy(String sound, String wrong, String words) throws IOException {
        RunningProduct.Outcome outcome =
                RunningProduct.command("run", write(SOUND.replace(sound, wrong)), "--method", "form");
        assertThat(outcome.err()).contains(words, "P = 10.0");
        assertThat(outcome.exit()).isEqualTo(4);
    }

    @Test
    void placesABadPropertyOnItsOwnLine() throws IOException {
        String text = SOUND.replace("I: 3", "\n      I: 0");
        assertThat(RunningProduct.command("check", write(text)).err())
                .contains("p.yaml:13: ", "member 1 (arm) has I = 0.0");
    }

    @Test
    void findsAMechanismAtASampleWhenCoordinatesAreRandom() throws IOException {
        String text = SOUND.replace("3: [4, 3]", "3: [4, P]").replace("3: pinned", "3: [y]");
        RunningProduct.Outcome outcome = RunningProduct.command("run", write(text), "--method", "form");
        assertThat(outcome.err()).contains("mechanism", "node 3 moves freely in x", "P = 10.0");
        assertThat(outcome.exit()).isEqualTo(4);
    }

    @Test
    void findsBarsThatAreInLineButForRounding() throws IOException {
        String text = SOUND.replace("2: [4, 0]", "2: [4, sin(pi)]")
                .replace("3: [4, 3]", "3: [8, 0]")
                .replace("beams: [[1, 2]], E: 1000, A: 2, I: 3", "bars: [[1, 2]], EA: 1");
        assertThat(RunningProduct.command("check", write(text)).err())
                .contains("p.yaml:8: ", "node 2 moves freely in y");
    }

    @Test
    void tellsASlenderGirderFromOneThatLacksADiagonal() throws IOException {
        assertThat(RunningProduct.command("check", write(girder(300, -1))).exit())
                .isZero();
        assertThat(RunningProduct.command("check", write(girder(300, 150))).err())
                .contains("mechanism", "freely in y");
    }

    /** A cantilever truss of square panels, with even nodes below and odd ones above. */
    private static String girder(int panels, int open) {
        List<List<Integer>> bars = new ArrayList<>();
        for (int panel = 0; panel < panels; panel++) {
            int n = 2 * panel;
            bars.addAll(List.of(List.of(n, n + 2), List.of(n + 1, n + 3), List.of(n + 2, n + 3)));
            if (panel != open) {
                bars.add(List.of(n, n + 3));
            }
        }
        return """
                variables: {P: {distribution: normal, mean: 10, std: 1}}
                model:
                  provider: structure
                  nodes: {0..%d: [floor(i/2), i - 2*floor(i/2)]}
                  supports: {0..1: pinned}
                  members: {girder: {bars: %s, EA: 1}}
                  loads: [{node: 2, y: -P}]
                  outputs: {sag: {min: uy}}
                limit_state: 1 + sag
                """.formatted(2 * panels + 1, bars);
    }

    private Path write(String text) throws IOException {
        return Files.writeString(folder.resolve("p.yaml"), text);
    }
}
