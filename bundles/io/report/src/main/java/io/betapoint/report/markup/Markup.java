package io.betapoint.report.markup;

/** A piece of HTML or SVG. Every text and attribute is escaped on its way in, and there is no way around that. */
public final class Markup {
    private final StringBuilder source = new StringBuilder();

    /** An element around other markup. Attributes come as a name and then its value. */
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

    /** The start of a text that is too long to show, with a mark where it ends. */
    public static String clip(String text, int most) {
        return text.codePointCount(0, text.length()) <= most
                ? text
                : text.substring(0, text.offsetByCodePoints(0, most - 1)) + "…";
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

    /** A paragraph of small print. */
    public Markup aside(String text) {
        return add("p", text, "class", "aside");
    }

    public Markup text(String text) {
        text.codePoints().forEach(point -> {
            switch (point) {
                case '<' -> source.append("&lt;");
                case '>' -> source.append("&gt;");
                case '&' -> source.append("&amp;");
                case '"' -> source.append("&quot;");
                default -> source.appendCodePoint(isShown(point) ? point : 0xfffd);
            }
        });
        return this;
    }

    /** Half a surrogate pair cannot be encoded, and an override of direction would reverse the digits after it. */
    private static boolean isShown(int point) {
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
