/** Wei and Rahman's univariate dimension reduction. */
@NullMarked
package io.betapoint.method.udr;

import org.jspecify.annotations.NullMarked;
