/**
 * Resolves the names in a problem: its constants, and the services that define families and formulas.
 *
 * <p>No API: it is exported for Betapoint's own bundles, and may change in any release.
 */
@Export
@Version("1.0.0")
@NullMarked
package io.betapoint.probability.input;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
