/** The commands: each reads its options, asks the coordinator, and hands the answer to a renderer. */
@NullMarked
package io.betapoint.commands;

import org.jspecify.annotations.NullMarked;
