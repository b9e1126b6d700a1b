package io.betapoint.problemfile;

import static org.assertj.core.api.Assertions.assertThat;

import io.betapoint.api.Spec;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StructureTablesTest extends Reading {
    private Map<String, Spec> settings(String settings, String table) {
        return read("limit_state: 1¶model: {provider: structure, " + settings + "}", table)
                .model()
                .orElseThrow()
                .mapping("");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            nodes   | No.;X (m);Y (m);Z (m)¶1;0;1,5;¶top;L/2;3;       | {1: [0, 1.5], top: [L/2, 3]}
            nodes   | #,Joint,z,y,x¶,,mm,mm,mm¶1,7,3,2,1              | {7: [1, 2, 3]}
            members | i,j,E,A,I¶1,2,3,4,5  | {beams: {beams: [{member: 1, nodes: [1, 2], E: 3, A: 4, I: 5}]}}
            members | ID,N1,N2,Type,EA,EI¶D1,1,2,Truss,3,4 | {bars: {bars: [{member: D1, nodes: [1, 2], EA: 3}]}}
            loads   | Node;Fx;Fy;Fz;Mz¶1;0;-P;0;0¶2;0;0;0;0¶3;;;;2,5  | [{node: 1, y: -P}, {node: 3, moment: 2.5}]
            loads   | node,member,x,y¶"1, 3..4",,N/A,¶,a b,,-q | [{node: [1, 3..4], x: N/A}, {member: a b, y: -q}]
            loads   | Element,Pressure¶1 2,q                          | [{element: [1, 2], pressure: q}]
            """)
    void givesWhatTheFileWouldHold(String key, String table, String expected) {
        assertThat(plain(settings(key + ": t.csv", table).get(key))).isEqualTo(yaml(expected));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            nodes   | node,x,y¶1,0,0¶1,2,0              | 3 | also on line 2
            nodes   | node,x,y,z¶1,0,0,1¶2,2,0,         | 3 | nothing under 'z'
            nodes   | node,x [m],y [mm]¶1,0,0           | 1 | not converted
            nodes   | node,x,y¶1,0,5,2                  | 2 | if 0,5 is one number
            members | from,to,type¶1,2,cable            | 2 | unknown type
            members | from,to,Iz¶1,2,3                  | 1 | unknown column 'Iz'
            loads   | 2,,-5¶node,x,y¶3,,-5              | 1 | above the header
            loads   | node,x,y¶,P,Q                     | 2 | fill in one
            loads   | node,y,case¶1,5,2                 | 1 | unknown column 'case'
            loads   | node,y¶"1,234",5                  | 2 | is ambiguous
            loads   | node,y¶1,(5.0)                    | 2 | negative
            loads   | node;x;y¶1;0;5¶2,0,-5             | 3 | one cell
            loads   | node;x;y¶1;0;5¶A 0 -P             | 3 | one cell
            loads   | member,Fy¶1,5                     | 2 | per length
            loads   | node,qy¶1,5                       | 2 | takes a force
            loads   | node,x,Fx¶1,5,0                   | 2 | two columns
            """)
    void refusesATableAtItsLine(String key, String table, int line, String cause) {
        assertRefused(() -> settings(key + ": t.csv", table), "t.csv", line, cause);
    }

    @Test
    void supportsBesideTheNodesJoinThoseOfTheFile() {
        String table = "node,x,y,Support¶1,0,0,Pin¶2,1,0,free¶3,2,0,x rz";
        assertThat(plain(settings("nodes: t.csv, supports: {2: [y]}", table).get("supports")))
                .isEqualTo(yaml("{1: pinned, 2: [y], 3: [x, rz]}"));
        assertRefused(() -> settings("nodes: t.csv, supports: {3: [y]}", table), "t.csv", 4, "also has a support");
    }

    @Test
    void aGroupMayTakeItsPairsFromATable() {
        assertThat(plain(settings("members: {web: {bars: t.csv, E: 5}}", "from,to,A¶1,2,3")
                        .get("members")))
                .isEqualTo(yaml("{web: {bars: [{nodes: [1, 2], A: 3}], E: 5}}"));
    }

    @Test
    void anotherProviderKeepsItsOwnSettings() {
        assertThat(plain(read("limit_state: 1¶model: {provider: mine, nodes: t.csv}", "")
                        .model()
                        .orElseThrow()))
                .isEqualTo(yaml("{provider: mine, nodes: t.csv}"));
    }
}
