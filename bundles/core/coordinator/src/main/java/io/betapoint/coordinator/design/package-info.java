/** The design variables of a study, its memory, and derivatives by the design. */
@NullMarked
package io.betapoint.coordinator.design;

import org.jspecify.annotations.NullMarked;
