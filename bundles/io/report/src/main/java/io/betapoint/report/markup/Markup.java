package io.betapoint.report.markup;

/**
 * A fragment of HTML or SVG. All text and attribute values are escaped as they are added, and no method accepts raw
 * markup, so a name from a problem file cannot inject any.
 */
public final class Markup {
    private final StringBuilder source = new StringBuilder();

    /** Returns an element around other markup. The attributes alternate between names and values. */
    public static Markup of(String tag, Markup content, String... attributes) {
        Markup element = new Markup();
        element.source.append('<').append(tag);
        for (int k = 0; k < attributes.length; k += 2) {
            element.source.append(' ').append(attributes[k]).append("=\"");
            element.text(attributes[k + 1]).source.append('"');
        }
        element.source
                .append('>')
                .append(content.source)
                .append("</")
                .append(tag)
                .append('>');
        return element;
    }

    public static Markup of(String tag, String text, String... attributes) {
        return of(tag, new Markup().text(text), attributes);
    }

    /** Shortens a text to at most {@code maxLength} code points, ending in an ellipsis if it was cut. */
    public static String clip(String text, int maxLength) {
        return text.codePointCount(0, text.length()) <= maxLength
                ? text
                : text.substring(0, text.offsetByCodePoints(0, maxLength - 1)) + "…";
    }

    public Markup add(Markup more) {
        source.append(more.source);
        return this;
    }

    public Markup add(String tag, Markup content, String... attributes) {
        return add(of(tag, content, attributes));
    }

    public Markup add(String tag, String text, String... attributes) {
        return add(of(tag, text, attributes));
    }

    /** Adds a paragraph in small print. */
    public Markup footnote(String text) {
        return add("p", text, "class", "aside");
    }

    public Markup text(String text) {
        text.codePoints().forEach(point -> {
            switch (point) {
                case '<' -> source.append("&lt;");
                case '>' -> source.append("&gt;");
                case '&' -> source.append("&amp;");
                case '"' -> source.append("&quot;");
                default -> source.appendCodePoint(isPrintable(point) ? point : 0xfffd);
            }
        });
        return this;
    }

    /**
     * Rejects control characters, half of a surrogate pair, which cannot be encoded, and the marks that override the
     * direction of text, which could reverse the digits of a figure.
     */
    private static boolean isPrintable(int point) {
        boolean control = Character.isISOControl(point) && "\t\n\r".indexOf(point) < 0;
        boolean direction = (point >= 0x202a && point <= 0x202e) || (point >= 0x2066 && point <= 0x2069);
        return !control && !direction && Character.getType(point) != Character.SURROGATE;
    }

    public boolean isEmpty() {
        return source.isEmpty();
    }

    @Override
    public String toString() {
        return source.toString();
    }
}
