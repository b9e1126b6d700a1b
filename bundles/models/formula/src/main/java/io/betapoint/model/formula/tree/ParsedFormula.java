package io.betapoint.model.formula.tree;

import io.betapoint.api.BadInputException;
import io.betapoint.api.Spec;

/** A parsed formula with the text that it came from. */
public record ParsedFormula(Spec source, Expr root) {
    /** Characters shown on each side of an error. With its indent and ellipses the excerpt fits 80 columns. */
    private static final int EXCERPT_RADIUS = 30;

    /** An error that shows the text around a position. */
    public static BadInputException error(Spec source, int position, String reason) {
        String text = source.text("a formula");
        int from = Math.max(0, position - EXCERPT_RADIUS);
        int to = Math.min(text.length(), position + EXCERPT_RADIUS);
        String before = (from > 0 ? "..." : "") + text.substring(from, position);
        String line = before + text.substring(position, to) + (to < text.length() ? "..." : "");
        return source.error(
                reason + "\n    " + line.replaceAll("\\p{Cc}", " ") + "\n    " + " ".repeat(before.length()) + "^");
    }
}
