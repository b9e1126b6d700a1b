/** The distribution of each variable on its own. It is not exported, so that no other bundle depends on marginals. */
@NullMarked
package io.betapoint.probability.marginal;

import org.jspecify.annotations.NullMarked;
