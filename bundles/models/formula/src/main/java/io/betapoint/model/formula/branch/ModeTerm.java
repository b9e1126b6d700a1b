package io.betapoint.model.formula.branch;

import java.util.List;

/**
 * A failure mode that the splitting has produced.
 *
 * @param premises terms that must not be negative; elsewhere the mode takes the value of g
 * @param labels the choices that lead to it, from the outermost on
 * @param output the output of the model that it was split from
 */
record ModeTerm(Term term, List<Term> premises, List<String> labels, int output) {}
