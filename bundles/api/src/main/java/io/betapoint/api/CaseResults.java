package io.betapoint.api;

import java.util.List;
import java.util.Optional;
import org.osgi.annotation.versioning.ProviderType;

/** The outcome of a problem's cases. It is immutable, and holds no reference to a service. */
@ProviderType
public interface CaseResults {
    /** One for each case, in their order. */
    List<CaseResult> cases();

    /** The method by the name it was asked for. */
    String method();

    long seed();

    /** The services that computed these results, by kind and name. */
    List<ServiceInfo> services();

    /** The worst status of any case. */
    Status status();

    /** The case whose beta is least above its target or, without targets, whose pf is highest. */
    Optional<CaseResult> governing();

    /** False if any case misses its target, true if all meet theirs, and otherwise empty. */
    Optional<Boolean> meetsTarget();

    /** Says which cases have no result or are inconclusive, and then gives those of the results, with their cases. */
    List<Warning> warnings();

    /** The calls of the cases that have a result. */
    long calls();

    /**
     * Throws if a case has an error. The exception is of the first error's kind, and its message names the cases.
     */
    void requireComplete();
}
