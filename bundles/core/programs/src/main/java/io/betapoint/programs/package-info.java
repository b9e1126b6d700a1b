/**
 * What the bundles that run other programs share.
 *
 * <p>No API: it is exported for Betapoint's own bundles, and may change in any release.
 */
@Export
@Version("1.1.0")
@NullMarked
package io.betapoint.programs;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
