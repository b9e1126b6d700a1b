package io.betapoint.api;

/**
 * A reason to doubt a figure.
 *
 * @param code a stable word for scripts, such as {@code not-converged}
 */
public record Warning(String code, String message) {}
