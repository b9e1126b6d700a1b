package io.betapoint.model.structure.response;

import io.betapoint.model.structure.solution.FrameSolution;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Map;
import java.util.stream.Stream;

/** An internal force or a stress at one section of a member, or its extreme over sections and members. */
public final class MemberOutput implements StructureOutput<FrameSolution> {
    private final ResponseQuantity quantity;
    private final Aggregation aggregation;
    private final int[] members;
    private final double station;
    private final double scale;

    /** Takes the section as a fraction of the length in {@code station}, or NaN to search the whole of each member. */
    public MemberOutput(
            ResponseQuantity quantity, Aggregation aggregation, int[] members, double station, double scale) {
        this.quantity = quantity;
        this.aggregation = aggregation;
        this.members = members;
        this.station = station;
        this.scale = scale;
    }

    @Override
    public double measure(FrameSolution solution) {
        return scale * aggregation.of(governing(solution).value);
    }

    @Override
    public void addPartials(FrameSolution solution, double weight, OutputPartials partials) {
        SectionLocation location = governing(solution);
        partials.byForces()
                .add(new OutputPartials.ByForce(
                        quantity,
                        location.member,
                        location.at,
                        location.face,
                        weight * scale * aggregation.slope(location.value)));
    }

    @Override
    public StructureOutput<FrameSolution> times(double[] factors) {
        return new MemberOutput(quantity, aggregation, members, station, scale * factors[0]);
    }

    /** The output of each member alone by its index, with the one that governs first. */
    public Stream<Map.Entry<Integer, Double>> byMember(FrameSolution solution) {
        return Arrays.stream(members)
                .mapToObj(member -> Map.entry(
                        member,
                        new MemberOutput(quantity, aggregation, new int[] {member}, station, scale).measure(solution)))
                .sorted(Comparator.comparingDouble(own -> -aggregation.score(own.getValue())));
    }

    private SectionLocation governing(FrameSolution solution) {
        SectionLocation location = new SectionLocation();
        for (int member : members) {
            if (quantity == ResponseQuantity.STRESS && solution.member(member).beam()) {
                search(solution, member, 1, location);
                search(solution, member, -1, location);
            } else {
                search(solution, member, 0, location);
            }
        }
        return location;
    }

    private void search(FrameSolution solution, int member, int face, SectionLocation location) {
        if (!Double.isNaN(station)) {
            consider(solution, member, station, face, location);
            return;
        }
        double start = consider(solution, member, 0, face, location);
        if (!solution.member(member).beam()) {
            return;
        }
        double end = consider(solution, member, 1, face, location);
        if (quantity == ResponseQuantity.MOMENT || quantity == ResponseQuantity.STRESS) {
            // Under a uniform load these vary as parabolas along the beam, so three values locate the vertex.
            double middle = quantity(solution, member, 0.5, face);
            double vertex = (3 * start - 4 * middle + end) / (4 * (start - 2 * middle + end));
            if (vertex > 0 && vertex < 1) {
                consider(solution, member, vertex, face, location);
            }
        }
    }

    private double consider(FrameSolution solution, int member, double at, int face, SectionLocation location) {
        double value = quantity(solution, member, at, face);
        double score = aggregation.score(value);
        // Let a NaN govern, so that the extreme of the other sections does not hide it.
        if (score > location.score || Double.isNaN(score)) {
            location.member = member;
            location.at = at;
            location.face = face;
            location.value = value;
            location.score = score;
        }
        return value;
    }

    private double quantity(FrameSolution solution, int member, double at, int face) {
        return switch (quantity) {
            case UX, UY, UZ, RZ, DISPLACEMENT -> throw new IllegalStateException(quantity + " is at nodes");
            case AXIAL -> solution.axial(member, at);
            case SHEAR -> solution.shear(member, at);
            case MOMENT -> solution.moment(member, at);
            case STRESS -> solution.stress(member, at, face);
        };
    }
}
