/** Output for scripts. Its keys are a promise: add to them, and never rename one. */
@NullMarked
package io.betapoint.commands.json;

import org.jspecify.annotations.NullMarked;
