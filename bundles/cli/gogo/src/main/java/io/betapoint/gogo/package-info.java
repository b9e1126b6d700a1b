/** The commands in Gogo's scope {@code betapoint}, for the launcher's shell, Karaf and any other Gogo. */
@NullMarked
package io.betapoint.gogo;

import org.jspecify.annotations.NullMarked;
