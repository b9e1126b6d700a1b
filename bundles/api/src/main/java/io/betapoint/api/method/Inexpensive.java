package io.betapoint.api.method;

import org.osgi.annotation.versioning.ProviderType;

/**
 * The ability of a {@link LimitState} that is a formula alone, so that a method may spend many calls on it. It is
 * absent where there is a model provider, a program or a Java function, and under {@code --black-box}.
 */
@ProviderType
public interface Inexpensive {
    /**
     * About the number of arithmetic operations of one call, including the variables and the {@link Modes}. It is
     * counted from the size of the problem and never timed, so it is the same in every run.
     */
    long operations();
}
