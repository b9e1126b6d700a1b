package io.betapoint.model.structure.element;

import io.betapoint.api.Spec;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * The slots of a member's material and section properties. One that was not given is {@link StructureParameters#ONE}.
 *
 * @param rigidities whether EA and EI were given, which then take the place of the area and the inertia, and leave the
 *     stress unknown
 * @param hasSectionModulus whether W was given
 * @param source the group or member in which the properties are written
 */
public record CrossSection(
        int modulus,
        int area,
        int inertia,
        int sectionModulus,
        boolean rigidities,
        boolean hasSectionModulus,
        Spec source) {
    /** Returns the slots by the keys that the user wrote. All must hold positive values. */
    public Map<String, Integer> byKey() {
        Map<String, Integer> slots = new LinkedHashMap<>();
        slots.put("E", modulus);
        slots.put(rigidities ? "EA" : "A", area);
        slots.put(rigidities ? "EI" : "I", inertia);
        slots.put("W", sectionModulus);
        return slots;
    }

    /** Returns the place in the input where a property is written. */
    public Spec source(String key) {
        return source.mapping("a group").getOrDefault(key, source);
    }
}
