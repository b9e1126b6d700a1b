/**
 * Builds the map from standard space from a problem's variables and their dependence.
 *
 * <p>No API: it is exported for Betapoint's own bundles, and may change in any release.
 */
@Export
@Version("1.0.0")
@NullMarked
package io.betapoint.probability.space;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
