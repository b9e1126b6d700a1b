/** The service interfaces of models and formulas, and the blocks of points that they evaluate. */
@Export
@Version("1.1.0")
@NullMarked
package io.betapoint.api.model;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
