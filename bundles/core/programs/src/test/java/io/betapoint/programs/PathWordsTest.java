package io.betapoint.programs;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PathWordsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '^', textBlock = """
            *INCLUDE, INPUT=/my models/mesh.inp          | /my models/mesh.inp
            INCLUDE '20240101'                           | 20240101
            <mesh>/my models/a.msh</mesh>                | /my models/a.msh
            source {/my models/steel.tcl}                | /my models/steel.tcl
            1001 2002 3003 4004 5005 0815.dat            | 0815.dat
            /INPUT,/models/deck,inp                      | /models/deck
            """)
    void findsThePathInALineOfADeck(String line, String path) {
        assertThat(PathWords.in(line, false)).contains(path);
    }

    @Test
    void leavesOutTheLinesOfAMesh() {
        assertThat(PathWords.in("GRID,1001,,0.100,2.E+3,1.5D-2\n17 0.5 0.25", false))
                .isEmpty();
    }

    @Test
    void leavesOutWhatAShellWrites() {
        assertThat(PathWords.in("solve </a/in >\"/my logs/out\" 2>>/b/err", true))
                .contains("/a/in")
                .noneMatch(word -> word.contains("out") || word.contains("err"));
    }
}
