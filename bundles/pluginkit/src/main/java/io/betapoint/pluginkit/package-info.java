/**
 * The numerical tools that most plugins need. This package is kept stable, as the API is. It runs the code that
 * Betapoint's own services use, and no signature shows a type of those bundles or of their libraries.
 */
@Export
@Version("1.0.0")
@NullMarked
package io.betapoint.pluginkit;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
