/** Writes results as JSON for scripts. Keys may be added, but a released key is never renamed or removed. */
@NullMarked
package io.betapoint.commands.json;

import org.jspecify.annotations.NullMarked;
