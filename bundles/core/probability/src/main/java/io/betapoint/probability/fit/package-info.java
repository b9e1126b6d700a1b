/**
 * Finds the parameters of any family from quantiles or from data.
 *
 * <p>No API: it is exported for Betapoint's own bundles, and may change in any release.
 */
@Export
@Version("1.0.0")
@NullMarked
package io.betapoint.probability.fit;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
