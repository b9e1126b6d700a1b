package io.betapoint.itests.generated;

import java.util.List;

/** Failure modes in series that share no variable with any other group, and the probability that one of them fails. */
record ModeGroup(List<String> margins, double pf) {
    String formula() {
        return margins.size() == 1 ? margins.get(0) : "min(" + String.join(", ", margins) + ")";
    }
}
