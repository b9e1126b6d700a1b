/** Variables whose parameters use other random variables. */
@NullMarked
package io.betapoint.probability.conditional;

import org.jspecify.annotations.NullMarked;
