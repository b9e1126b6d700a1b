/** The launcher's Gogo: a console with history and completion, and a runner of scripts that fails when they do. */
@NullMarked
package io.betapoint.shell;

import org.jspecify.annotations.NullMarked;
