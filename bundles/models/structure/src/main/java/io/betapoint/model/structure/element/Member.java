package io.betapoint.model.structure.element;

import io.betapoint.api.Spec;

/**
 * A bar or an Euler-Bernoulli beam between two nodes, which are given by their indices.
 *
 * @param source the place in the input where its pair of nodes is written
 */
public record Member(String name, String group, int start, int end, boolean beam, CrossSection section, Spec source) {
    public String label() {
        return "member " + name + " (" + group + ")";
    }
}
