/** Finds the slips in a problem's input that leave it valid, and names the causes of those that do not. */
@NullMarked
package io.betapoint.coordinator.input;

import org.jspecify.annotations.NullMarked;
