/** The syntax tree of a formula, its operations, and its evaluation at one point. */
@NullMarked
package io.betapoint.model.formula.tree;

import org.jspecify.annotations.NullMarked;
