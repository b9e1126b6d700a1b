package io.betapoint.gogo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.betapoint.api.BadInputException;
import io.betapoint.api.Interval;
import io.betapoint.api.Problem;
import io.betapoint.api.Status;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;

class ScriptValueTest {
    /** Has the kinds of return type that the API's results have. */
    public record Sample(OptionalDouble pf, Optional<Interval> interval, Status status, List<Interval> designPoints) {}

    private static final Interval ENDS = new Interval(1, 2);

    private static final Sample FULL =
            new Sample(OptionalDouble.of(0.25), Optional.of(ENDS), Status.VERIFIED, List.of(ENDS));

    private static Object call(Object target, Object... words) throws ReflectiveOperationException {
        return ((ScriptValue) target)._main(words);
    }

    @Test
    void printsAsTheCommandDid() {
        assertThat(ScriptValue.of(FULL, "pf = 0.25")).hasToString("pf = 0.25");
        assertThat(ScriptValue.of(List.of(FULL), "a table"))
                .hasToString("a table")
                .isInstanceOf(List.class);
    }

    @Test
    void unwrapsOptionalValuesAndEnums() throws ReflectiveOperationException {
        Object result = ScriptValue.of(FULL, "");
        assertThat(call(result, "pf")).isEqualTo(0.25);
        assertThat(call(result, "status")).isEqualTo("verified");
        assertThat(call(call(result, "interval"), "contains", 1.5)).isEqualTo(true);
    }

    @Test
    void aMissingValueIsNull() throws ReflectiveOperationException {
        Object result = ScriptValue.of(
                new Sample(OptionalDouble.empty(), Optional.empty(), Status.INCONCLUSIVE, List.of()), "");
        assertThat(call(result, "pf")).isNull();
        assertThat(call(result, "interval")).isNull();
    }

    @Test
    void acceptsTheSpellingOfTheJsonAndCopiesLists() throws ReflectiveOperationException {
        Object points = call(ScriptValue.of(FULL, ""), "design_points");
        assertThat(points).isExactlyInstanceOf(ArrayList.class);
        assertThat(call(((List<?>) points).get(0), "upper")).isEqualTo(2.0);
    }

    @Test
    void aMisspeltNameGetsASuggestion() {
        assertThatThrownBy(() -> call(ScriptValue.of(FULL, ""), "intervall"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("'interval'");
    }

    @Test
    void theConverterUnwrapsOnlyToAMatchingType() {
        ScriptValueConverter converter = new ScriptValueConverter();
        assertThat(converter.convert(Interval.class, ScriptValue.of(ENDS, ""))).isSameAs(ENDS);
        assertThat(converter.convert(Problem.class, ScriptValue.of(ENDS, ""))).isNull();
    }
}
