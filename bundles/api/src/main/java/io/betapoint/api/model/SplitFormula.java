package io.betapoint.api.model;

import io.betapoint.api.Place;
import java.util.List;
import java.util.Optional;
import org.osgi.annotation.versioning.ConsumerType;

/** A limit state's formula as a system of failure modes, which fails exactly where the formula does. */
@ConsumerType
public interface SplitFormula {
    /**
     * A model of the same inputs, whose outputs are the limit state, then the modes, and then the original model's
     * other outputs. No mode is NaN where the limit state has a value. Empty if no choice could be split.
     */
    Optional<Model> model();

    List<Member> modes();

    /** The minimal cut sets, as indices of modes. */
    List<List<Integer>> cutSets();

    /** The text and place of each choice that remains inside a mode, or inside the formula if it has no modes. */
    List<String> unsplitChoices();

    /** Those {@link #unsplitChoices} that do not take the same branch at all these points, or are NaN at one. */
    List<String> switchingChoices(List<double[]> points);

    /**
     * A mode of the system.
     *
     * @param output the original model's output that it was split from
     */
    record Member(String name, int output, Place place) {}
}
