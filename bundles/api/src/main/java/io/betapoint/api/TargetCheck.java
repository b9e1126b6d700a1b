package io.betapoint.api;

import java.util.Optional;
import java.util.OptionalDouble;
import org.osgi.annotation.versioning.ProviderType;

/** The comparison of one of a problem's target betas with the figure to which it applies. */
@ProviderType
public interface TargetCheck {
    /** The limit state whose target this is. Empty for the system's. */
    Optional<String> limitState();

    /** The least beta. */
    double target();

    /** The largest pf, which is Phi(-target). */
    double targetPf();

    /** Present if the problem names the target by a code's class. */
    Optional<CodeTarget> code();

    /** The beta that was compared with the target, where there is a finite one. */
    OptionalDouble beta();

    /** Whether {@link #beta} is only a value that the true one is not below. */
    boolean isBound();

    /** The status of the figure that was compared. A target may be met by a figure that nothing has checked. */
    Status status();

    /** Empty if the figure does not decide it. */
    Optional<Boolean> met();

    /** Why the figure does not decide it, or where it comes from if it is not the result's own. It may be empty. */
    String reason();
}
