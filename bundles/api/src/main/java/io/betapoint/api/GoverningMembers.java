package io.betapoint.api;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * The members of a structure that lie behind one of its outputs, at one point.
 *
 * @param extreme true if the output is the extreme of the members' own values, as a stress is; false if it is the sum
 *     of their parts by virtual work, as a displacement is
 * @param members the value or the part of the leading members by their names, with the one that governs first
 */
public record GoverningMembers(String output, double value, boolean extreme, Map<String, Double> members) {
    public GoverningMembers {
        members = Collections.unmodifiableMap(new LinkedHashMap<>(members));
    }
}
