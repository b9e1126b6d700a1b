package io.betapoint.model.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.betapoint.api.BadInputException;
import io.betapoint.api.Spec;
import io.betapoint.api.model.Model;
import io.betapoint.model.formula.tree.UnaryOperation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FormulaCompilerTest {
    private static final double[] POINT = {0.5, 3, 1, 2, 3, 4};

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            -b^2 ; -9
            2^b^2 ; 512
            b**-1*6 ; 2
            12/b/2 - 1 - 1 ; 0
            b \u2212 2\u00d7a ; 2
            1.5e1 + .5 + 2. ; 17.5
            b \u2014 1e\u20131\u22c510\u00a0\u00f7 2 + (a \u2260 b) ; 3.5
            max(0,5) + min(b,2,a) ; 5.5
            min(b, x[4], 2, x[3]) + max(a) ; 2.5
            if(a < 1 and not b == 2, 10, 20) ; 10
            (a > 1 or b >= 3) + (a != a) + (b <= 2) ; 1
            sum(i=1..n, i*x[i]) ; 30
            prod(i=2..n, x[i]) ; 24
            min(i=1..n, (x[i] - 2.75)^2) + max(i = 1..n, -x[i]) ; -0.9375
            max(i=1..9, min(j=1..n, i*x[j])) + min(i=2..5, i) ; 11
            min(a == 1, b) + max(n, a) ; 4
            sum(i=1..n, sum(j=i+1..n, x[i]*x[j])) ; 35
            sum(i=1..n, if(i > 1, x[i] - x[i-1], 0)) ; 3
            sum(i=3..2, x[9]) + prod(i=3..2, a) ; 1
            x[sum(k=1..2, k)] ; 3
            sin(pi*a) + log(exp(b)) + ln(1) + log10(100) + log2(8) ; 9
            round(-a) + floor(a) + ceil(a) + sign(-b) + mod(-1, b) + hypot(b, x[4]) ; 6
            if(a > 1, sqrt(-b), 2) + (a > 1 and log(-a) < 1) ; 2
            """)
    void evaluates(String formula, double expected) {
        assertThat(TestFormulas.value(TestFormulas.model(formula), POINT)).isCloseTo(expected, within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1 - (sqrt(-a) < 1)",
                "if(sqrt(-a) > 0, 1, 2)",
                "min(1, sqrt(-a))",
                "max(i=1..2, if(i == 1, b, sqrt(-a)))",
                "sqrt(-a)^0",
                "2*(not sqrt(-a))"
            })
    void hidesNoNan(String formula) {
        Model model = TestFormulas.model(formula);
        assertThat(TestFormulas.value(model, POINT)).isNaN();
        assertThat(model.explain(POINT)).contains("sqrt(-0.5) has no value (f:7)");
    }

    @Test
    void namesTheElementThatCausedANan() {
        assertThat(TestFormulas.model("sum(i=1..n, log(x[i]))")
                        .explain(new double[] {0, 0, 1, 1, -2, 1})
                        .orElseThrow())
                .startsWith("log(x[3] = -2.0)");
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            a + ; found the end
            (a ; expected ')'
            2 a ; operator such as * is missing
            2,5*a ; point, not a comma
            (2,5)*a ; point, not a comma
            max(0,5*a, b) ; may be a decimal mark
            1 000*a ; thousands separator
            \u201ca - b\u201d ; straight quotes
            a\u00b2 ; write a power with ^
            a < b < 3 ; do not chain
            x ; is an array
            a[1] ; not an array
            x[a] ; cannot be random
            x[1.5] ; no x[1.5]
            sum(i=1..n, x[i+1]) ; no x[5]
            sum(i=1..2.5, a) ; whole number
            max(i=3..2, a) ; the range 3..2 is empty, so this max has no value
            sum(i=1..n, min(j=i+1..n, x[j])) ; the range 5..4 is empty
            min(i=1..n, x[i], a) ; write min(i=1..n, term)
            max(i=1..a, b) ; cannot be random
            max(i=0..n, x[i]) ; no x[0]
            sum(i=1..2, sum(i=1..2, a)) ; already in use
            sum(x[1], x[2]) ; write sum(i=1..n, term)
            sum(i=1..1e8, a) ; limit of 10,000,000 terms
            sum(i=1..1e6, sum(j=1..1e6, a)) ; limit of 100,000,000 terms
            sqtr(a) ; did you mean 'sqrt'
            sqr(a) ; sqrt(x) for the root, or x^2
            LOG(a) ; log10(x) for base 10
            LN(a) ; write ln, in lower case
            ATAN2(a, b) ; takes x first
            POWER(a, 2) ; write x^y
            PI()*a ; write pi, without brackets
            sind(a) ; sin(radians(x))
            e^a ; exp(x)
            =a-b ; without the = in front
            g = a - b ; right-hand side alone
            a(1 - b) ; write * before the bracket
            2.1e5 MPa ; takes no unit
            2 a ; * is missing
            300 +/- 30 ; tolerance
            140 to 160 ; a range is no value
            tan(30\u00b0) ; radians(30)
            \u0430 - b ; U+0430 (cyrillic small letter a)
            atan2(a) ; takes 2 arguments
            B ; did you mean 'b'
            1e999*a ; limit
            a - b <= 0 ; is a condition
            a > b or not a ; is a condition
            """)
    void refusesWithPlaceAndAdvice(String formula, String advice) {
        assertThatThrownBy(() -> TestFormulas.model(formula))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith("f:7: ")
                .hasMessageContaining(advice);
    }

    @ParameterizedTest
    @ValueSource(strings = {"(", "-", "a^", "abs(", "not ", "x["})
    void refusesDeepNestingOfEveryKind(String opening) {
        assertThatThrownBy(() -> TestFormulas.model(opening.repeat(100_000) + "a"))
                .hasMessageContaining("limit of 200");
    }

    @ParameterizedTest
    @ValueSource(strings = {"IF(a < b; 1; 0)", "if(a < b; 1; 0)", "max(a; b)"})
    void namesASpreadsheetsSemicolons(String formula) {
        assertThatThrownBy(() -> TestFormulas.model(formula)).hasMessageContaining("separate arguments with commas");
    }

    @Test
    void convertsAngles() {
        assertThat(TestFormulas.value(TestFormulas.model("sin(radians(30)) + degrees(atan(a/a))"), POINT))
                .isCloseTo(45.5, within(1e-12));
    }

    @Test
    void takesASumWrittenOutAtAnyLength() {
        Model model = TestFormulas.model("b" + " + 2*a*x[2]".repeat(50_000));
        assertThat(TestFormulas.value(model, POINT)).isEqualTo(100_003);
        assertThat(TestFormulas.gradient(model, POINT)).containsExactly(200_000, 1, 0, 50_000, 0, 0);
    }

    @Test
    void differentiatesThroughPartsAndAZeroFactor() {
        Map<String, Spec> parts = new LinkedHashMap<>();
        parts.put("last", Spec.of("n - 1"));
        parts.put("p", Spec.of("prod(i=1..last, x[i] - 2)"));
        parts.put("q", Spec.of("p*b + a"));
        assertThat(TestFormulas.gradient(TestFormulas.model("q + p", parts), POINT))
                .containsExactly(1, 0, 0, -4, 0, 0);
    }

    @Test
    void everyFunctionHasItsDerivative() {
        List<String> formulas = new ArrayList<>(
                List.of("acosh(b)", "a^b", "b^3*a^4/a^2", "atan2(a, b)", "hypot(a, b)", "mod(b, a + 0.2)"));
        Arrays.stream(UnaryOperation.values())
                .filter(function -> function.isCalledByName() && function != UnaryOperation.ACOSH)
                .forEach(function -> formulas.add(function.label() + "(0.7*a)"));
        for (String formula : formulas) {
            Model model = TestFormulas.model(formula);
            for (int i = 0; i < 2; i++) {
                double[] up = POINT.clone();
                double[] down = POINT.clone();
                up[i] += 1e-6;
                down[i] -= 1e-6;
                double difference = (TestFormulas.value(model, up) - TestFormulas.value(model, down)) / 2e-6;
                assertThat(TestFormulas.gradient(model, POINT)[i]).as(formula).isCloseTo(difference, within(1e-7));
            }
        }
    }

    @Test
    void givesAParameterForEachElement() {
        assertThat(new FormulaCompiler().evaluate(Spec.of("E + 5*i"), Map.of("E", 30.0), 3))
                .containsExactly(35, 40, 45);
    }
}
