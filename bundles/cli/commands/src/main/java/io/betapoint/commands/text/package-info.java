/** Writes results as text for people to read in a terminal. */
@NullMarked
package io.betapoint.commands.text;

import org.jspecify.annotations.NullMarked;
