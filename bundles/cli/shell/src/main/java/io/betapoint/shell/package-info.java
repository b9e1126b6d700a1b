/** The interactive Gogo console of the launcher, and its runner of scripts, which reports failures by exit code. */
@NullMarked
package io.betapoint.shell;

import org.jspecify.annotations.NullMarked;
