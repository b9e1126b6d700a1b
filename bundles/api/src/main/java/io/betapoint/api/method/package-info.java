/** The service interfaces of methods, reductions and solvers, all of which work in standard space. */
@Export
@Version("1.1.0")
@NullMarked
package io.betapoint.api.method;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
