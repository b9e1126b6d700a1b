package io.betapoint.model.structure.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.betapoint.api.Spec;
import io.betapoint.model.structure.TestStructure;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NameIndexTest {
    private final NameIndex index = new NameIndex("member");

    NameIndexTest() {
        List.of("1", "2", "3", "tie", "5").forEach(name -> index.add(name, Spec.of(name)));
        index.group("upper", 3);
    }

    @Test
    void selectsRangesGroupsAndNamesInTheOrderGiven() {
        assertThat(index.select(TestStructure.spec("[upper, 2..3, 1]"))).containsExactly(3, 4, 1, 2, 0);
        assertThat(index.select(Spec.of("all"))).containsExactly(0, 1, 2, 3, 4);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "[tie, upper] | already in the list",
                "3..1 | runs backwards",
                "9 | run from 1 to 5",
                "[] | is empty"
            })
    void refusesABadSelection(String selection, String message) {
        assertThatThrownBy(() -> index.select(TestStructure.spec(selection))).hasMessageContaining(message);
    }
}
