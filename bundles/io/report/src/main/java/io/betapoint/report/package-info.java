/**
 * Results as self-contained HTML pages, and the wording that these share with the commands.
 *
 * <p>No API: it is exported for Betapoint's own bundles, and may change in any release.
 */
@Export
@Version("1.0.0")
@NullMarked
package io.betapoint.report;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
