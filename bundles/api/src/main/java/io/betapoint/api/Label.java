package io.betapoint.api;

/**
 * What the user has said of a constant or a variable, for display alone. Nothing is converted by the unit.
 *
 * @param unit empty where there is none
 * @param description empty where there is none
 */
public record Label(String unit, String description) {
    public static final Label NONE = new Label("", "");
}
