package io.betapoint.report;

import java.util.Optional;

/** Whether a design is safe enough. On a page, green, red and amber stand for this alone, and never for a status. */
enum Safety {
    MET("met"),
    MISSED("missed"),
    UNDECIDED("undecided"),
    /** There is no target. */
    NOT_JUDGED("neutral");

    /** The class in the style sheet. */
    final String style;

    Safety(String style) {
        this.style = style;
    }

    static Safety of(Optional<Boolean> met) {
        return met.map(yes -> yes ? MET : MISSED).orElse(UNDECIDED);
    }
}
