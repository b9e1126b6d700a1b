/** The extreme-value families, all of which are powers or the logarithm of a unit exponential variable. */
@NullMarked
package io.betapoint.distribution.extremevalue;

import org.jspecify.annotations.NullMarked;
