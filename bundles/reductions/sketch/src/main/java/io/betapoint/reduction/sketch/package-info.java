/**
 * The reduction {@code sketch}, which needs far fewer model calls than there are variables. Start reading at {@link
 * io.betapoint.reduction.sketch.SketchReduction}. These terms are used throughout:
 *
 * <p>A variable is <em>strong</em> if its direction cosine exceeds the threshold, and <em>weak</em> otherwise. The
 * <em>retained subspace</em> is spanned by the strong variables and any known gradient of the weak ones; there the real
 * model is called. The <em>remainder</em> is its orthogonal complement, whose effect on g is modelled by one normal
 * variable z. A <em>misfit</em> is a rough size of the error in ln pf from an effect that this model cannot represent.
 */
@NullMarked
package io.betapoint.reduction.sketch;

import org.jspecify.annotations.NullMarked;
