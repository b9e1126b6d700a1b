/** The first-order reliability method. */
@NullMarked
package io.betapoint.method.form;

import org.jspecify.annotations.NullMarked;
