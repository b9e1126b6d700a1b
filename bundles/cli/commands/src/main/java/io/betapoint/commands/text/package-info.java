/** Output for people. */
@NullMarked
package io.betapoint.commands.text;

import org.jspecify.annotations.NullMarked;
