package io.betapoint.api.method;

import io.betapoint.api.Warning;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** What a solver found: design points that converged, or the reason that there is none. Immutable. */
public final class Search {
    private final List<Tangent> designPoints;
    private final List<Warning> warnings;
    private final List<Visit> history;
    private final double reach;
    private final List<String> notes;

    private Search(
            List<Tangent> designPoints, List<Warning> warnings, List<Visit> history, double reach, List<String> notes) {
        this.reach = reach;
        this.notes = notes;
        this.history = history;
        this.designPoints = designPoints;
        this.warnings = warnings;
    }

    public static Search found(List<Tangent> designPoints) {
        if (designPoints.isEmpty()) {
            throw new IllegalArgumentException("a search without a design point has failed, and must say why");
        }
        Comparator<Tangent> distance = Comparator.comparingDouble(point -> Math.abs(point.beta()));
        return new Search(designPoints.stream().sorted(distance).toList(), List.of(), List.of(), 0, List.of());
    }

    public static Search failed(Warning reason) {
        return new Search(List.of(), List.of(reason), List.of(), 0, List.of());
    }

    public Search withWarnings(Collection<Warning> more) {
        return new Search(
                designPoints,
                Stream.concat(warnings.stream(), more.stream()).distinct().toList(),
                history,
                reach,
                notes);
    }

    /** This search with the points that it went through, from its start on. */
    public Search withHistory(List<Visit> visits) {
        return new Search(designPoints, warnings, List.copyOf(visits), reach, notes);
    }

    /** This search with the claim that it looked for every region up to a reliability index, and how it did. */
    public Search withReach(double beta, String description) {
        return new Search(designPoints, warnings, history, beta, List.of(description));
    }

    /** The reliability index up to which every region was looked for. It is zero for a search for one design point. */
    public double reach() {
        return reach;
    }

    /** What was searched, in words for the result. */
    public List<String> notes() {
        return notes;
    }

    public List<Visit> history() {
        return history;
    }

    public boolean converged() {
        return !designPoints.isEmpty();
    }

    /** Nearest first. */
    public List<Tangent> designPoints() {
        return designPoints;
    }

    public List<Warning> warnings() {
        return warnings;
    }
}
