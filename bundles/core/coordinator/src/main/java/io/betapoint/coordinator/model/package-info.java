/** Joins a problem's formulas, model and Java code into one model with g as its output. */
@NullMarked
package io.betapoint.coordinator.model;

import org.jspecify.annotations.NullMarked;
