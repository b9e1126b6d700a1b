/**
 * The search for all failure regions of a limit state, from its values.
 *
 * <p>No API: it is exported for Betapoint's own bundles, and may change in any release.
 */
@Export
@Version("1.0.0")
@NullMarked
package io.betapoint.algorithms.region;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
