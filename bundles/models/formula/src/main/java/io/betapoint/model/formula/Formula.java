package io.betapoint.model.formula;

import io.betapoint.api.BadInputException;
import io.betapoint.api.Spec;

/** A parsed formula with the text that it came from. */
record Formula(Spec source, Expr root) {
    private static final int CONTEXT = 30;

    /** An error that shows the text around a position. */
    static BadInputException error(Spec source, int position, String reason) {
        String text = source.text("a formula");
        int from = Math.max(0, position - CONTEXT);
        int to = Math.min(text.length(), position + CONTEXT);
        String before = (from > 0 ? "..." : "") + text.substring(from, position);
        String line = before + text.substring(position, to) + (to < text.length() ? "..." : "");
        return source.error(
                reason + "\n    " + line.replaceAll("\\s", " ") + "\n    " + " ".repeat(before.length()) + "^");
    }
}
