/** The Archimedean copulas, C(v) = psi(sum of psi^-1(v_k)) for a generator psi (Nelsen, 2006). */
@NullMarked
package io.betapoint.copula.archimedean;

import org.jspecify.annotations.NullMarked;
