package io.betapoint.api.model;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.osgi.annotation.versioning.ConsumerType;

/** The ability of a {@link Model} from a {@link FormulaLanguage} to tell what is inside its formulas. */
@ConsumerType
public interface VisibleFormula {
    /** About the number of arithmetic operations for one point, counted from the size of the formulas. */
    long operations();

    /**
     * Splits the first output, a limit state, at its choices: {@code min}, {@code max}, {@code abs} and {@code if}.
     * Empty if it has none that depends on an input.
     *
     * @param cutSets the first output as a system of other outputs, by their indices; or only the set of 0
     * @param typicalInputs a few likely points, with NaN for an input that is not known. They show which sign a factor
     *     usually has. The system is exact whatever they are.
     */
    Optional<SplitFormula> split(List<List<Integer>> cutSets, Supplier<List<double[]>> typicalInputs);
}
