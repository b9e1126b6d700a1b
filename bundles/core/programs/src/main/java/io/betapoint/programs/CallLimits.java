package io.betapoint.programs;

import io.betapoint.api.Option;
import io.betapoint.api.Spec;
import java.util.Map;

/**
 * The settings {@code timeout} and {@code retries} of a model.
 *
 * @param timeout the seconds for one attempt, which may be infinite
 * @param retries the further attempts after a failure
 */
public record CallLimits(double timeout, int retries) {
    /** A call that fails this often has no transient fault, so a larger setting is taken for a mistake. */
    private static final int MAX_RETRIES = 100;

    public static CallLimits of(Map<String, Spec> settings) {
        return new CallLimits(
                number(settings, Option.number("timeout", 1e-3, 1e9, "seconds"), Double.POSITIVE_INFINITY),
                (int) number(settings, Option.whole("retries", 0, MAX_RETRIES, ""), 0));
    }

    static double number(Map<String, Spec> settings, Option option, double otherwise) {
        Spec value = settings.get(option.name());
        if (value == null) {
            return otherwise;
        }
        option.check(value);
        return value.number(option.name());
    }

    /** Returns the message for a call whose last attempt has failed. */
    public String afterLastAttempt(CallFailure failure) {
        return failure.getMessage() + (retries == 0 ? "" : ", in the last of " + (retries + 1) + " attempts");
    }

    /** Returns the words that journals hold, and compare to decide whether a failed call is tried again. */
    @Override
    public String toString() {
        return "timeout " + timeout + ", retries " + retries;
    }
}
