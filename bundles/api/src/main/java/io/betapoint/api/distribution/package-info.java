/** The service interfaces of distribution families and of copula families. */
@Export
@Version("1.1.0")
@NullMarked
package io.betapoint.api.distribution;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
