package io.betapoint.api;

/**
 * A constant that an optimizer may choose. Each of its figures is a number or a formula of constants.
 *
 * @param name such as {@code t}, or {@code A[2]} for an element of an array
 */
public record DesignVariable(String name, Spec lower, Spec upper, Spec start) {}
