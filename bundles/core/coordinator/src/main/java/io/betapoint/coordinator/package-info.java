/** The coordinator's OSGi components, through which analyses, design studies and workers start. */
@NullMarked
package io.betapoint.coordinator;

import org.jspecify.annotations.NullMarked;
