package io.betapoint.model.structure;

import io.betapoint.api.Spec;

/** A joint. In a plane its z is zero. */
record Node(String name, Slots position, Spec source) {}
