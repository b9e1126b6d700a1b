package io.betapoint.model.structure.element;

import io.betapoint.api.Spec;
import io.betapoint.model.structure.parameter.SlotVector;

/** A joint of a truss or a frame. In a plane its z coordinate is zero. */
public record Node(String name, SlotVector position, Spec source) {}
