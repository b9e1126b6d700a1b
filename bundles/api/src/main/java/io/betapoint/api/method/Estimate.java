package io.betapoint.api.method;

import io.betapoint.api.DataTable;
import io.betapoint.api.FailureMap;
import io.betapoint.api.Interval;
import io.betapoint.api.Result;
import io.betapoint.api.Status;
import io.betapoint.api.Warning;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** A method's answer in standard space, which the coordinator turns into a {@link Result}. Immutable. */
public final class Estimate {
    private final Status status;
    private final double pf;
    private final double beta;
    private final @Nullable Interval interval;
    private final double cov;
    private final List<Tangent> designPoints;
    private final List<Visit> history;
    private final @Nullable Kept kept;
    private final Map<String, Double> alternatives;
    private final List<Warning> warnings;
    private final List<String> notes;
    private final Map<String, Double> figures;
    private final List<DataTable> tables;
    private final @Nullable FailureMap field;
    private final List<Result.Mode> modes;
    private final Support support;

    private Estimate(Builder builder) {
        status = builder.status;
        pf = builder.pf;
        beta = builder.beta;
        interval = builder.interval;
        cov = builder.cov;
        designPoints = builder.designPoints;
        history = builder.history;
        kept = builder.kept;
        alternatives = Collections.unmodifiableMap(new LinkedHashMap<>(builder.alternatives));
        warnings = List.copyOf(builder.warnings);
        notes = List.copyOf(builder.notes);
        figures = Collections.unmodifiableMap(new LinkedHashMap<>(builder.figures));
        tables = List.copyOf(builder.tables);
        field = builder.field;
        modes = List.copyOf(builder.modes);
        support = builder.support;
    }

    public static Builder builder(Status status) {
        return new Builder(status);
    }

    /** An estimate without a pf, for the given reason. */
    public static Estimate inconclusive(Warning reason) {
        return builder(Status.INCONCLUSIVE).warning(reason).build();
    }

    /** A builder that starts from this estimate, for a service that passes another's on. */
    public Builder toBuilder() {
        Builder builder = new Builder(status);
        builder.pf = pf;
        builder.beta = beta;
        builder.interval = interval;
        builder.cov = cov;
        builder.designPoints = designPoints;
        builder.history = history;
        builder.kept = kept;
        builder.alternatives.putAll(alternatives);
        builder.warnings.addAll(warnings);
        builder.notes.addAll(notes);
        builder.figures.putAll(figures);
        builder.tables.addAll(tables);
        builder.field = field;
        builder.modes.addAll(modes);
        builder.support = support;
        return builder;
    }

    public Status status() {
        return status;
    }

    /** NaN where there is no figure. */
    public double pf() {
        return pf;
    }

    /** NaN where there is no figure; infinite at a pf of exactly 0 or 1. */
    public double beta() {
        return beta;
    }

    public Optional<Interval> interval() {
        return Optional.ofNullable(interval);
    }

    /** NaN unless pf was sampled. */
    public double cov() {
        return cov;
    }

    public List<Tangent> designPoints() {
        return designPoints;
    }

    public List<Visit> history() {
        return history;
    }

    public Optional<Kept> kept() {
        return Optional.ofNullable(kept);
    }

    public Map<String, Double> alternatives() {
        return alternatives;
    }

    public List<Warning> warnings() {
        return warnings;
    }

    public List<String> notes() {
        return notes;
    }

    public Map<String, Double> figures() {
        return figures;
    }

    public List<DataTable> tables() {
        return tables;
    }

    public Optional<FailureMap> field() {
        return Optional.ofNullable(field);
    }

    public List<Result.Mode> modes() {
        return modes;
    }

    public Support support() {
        return support;
    }

    /** The indices of the variables that a reduction kept, and the signed part of beta that it credits to the rest. */
    public record Kept(List<Integer> variables, double betaUnimportant) {
        public Kept {
            variables = List.copyOf(variables);
        }
    }

    /**
     * Builds an estimate. It refuses a pf outside 0 to 1, a verified status without an interval, and an inconclusive
     * one without a warning.
     */
    public static final class Builder {
        private Status status;
        private double pf = Double.NaN;
        private double beta = Double.NaN;
        private @Nullable Interval interval;
        private double cov = Double.NaN;
        private List<Tangent> designPoints = List.of();
        private List<Visit> history = List.of();
        private @Nullable Kept kept;
        private final Map<String, Double> alternatives = new LinkedHashMap<>();
        private final List<Warning> warnings = new ArrayList<>();
        private final List<String> notes = new ArrayList<>();
        private final Map<String, Double> figures = new LinkedHashMap<>();
        private final List<DataTable> tables = new ArrayList<>();
        private @Nullable FailureMap field;
        private final List<Result.Mode> modes = new ArrayList<>();
        private Support support = Support.NONE;

        private Builder(Status status) {
            this.status = status;
        }

        public Builder status(Status trust) {
            status = trust;
            return this;
        }

        /**
         * Sets pf and beta together, since neither can be recovered from the other everywhere: pf loses beta's digits
         * near 1, and underflows near 0.
         */
        public Builder probability(double probability, double index) {
            if (!(probability >= 0 && probability <= 1) || Double.isNaN(index)) {
                throw new IllegalArgumentException("not a probability: pf " + probability + ", beta " + index);
            }
            pf = probability;
            beta = index + 0.0; // Adding zero turns -0 into 0.
            return this;
        }

        /** The 95% interval and the coefficient of variation of a sampled pf. */
        public Builder sampled(Interval confidence, double variation) {
            interval = confidence;
            cov = variation;
            return this;
        }

        /**
         * Says that pf was only shown to be below a value, which has this reliability index. The interval is then from
         * zero to that value, without a cov.
         */
        public Builder bound(double below, double index) {
            return sampled(new Interval(0, below), Double.NaN)
                    .figure(Result.BOUND, below)
                    .figure(Result.BOUND_BETA, index);
        }

        public Builder designPoints(List<Tangent> nearestFirst) {
            designPoints = List.copyOf(nearestFirst);
            return this;
        }

        public Builder history(List<Visit> visits) {
            history = List.copyOf(visits);
            return this;
        }

        /** Takes over the design points, the history and the warnings of a search. */
        public Builder search(Search search) {
            warnings.addAll(search.warnings());
            return designPoints(search.designPoints()).history(search.history());
        }

        public Builder kept(Kept reduction) {
            kept = reduction;
            return this;
        }

        /** Another method's pf that came at no further cost. */
        public Builder alternative(String method, double probability) {
            alternatives.put(method, probability);
            return this;
        }

        public Builder warning(Warning warning) {
            warnings.add(warning);
            return this;
        }

        /** Makes the estimate inconclusive, whatever figure it holds. */
        public Builder inconclusive(Warning reason) {
            status = Status.INCONCLUSIVE;
            return warning(reason);
        }

        public Builder note(String note) {
            notes.add(note);
            return this;
        }

        /**
         * Inserts notes before the existing ones, for a method whose own steps came before those of the method it
         * called.
         */
        public Builder notesFirst(List<String> earlier) {
            notes.addAll(0, earlier);
            return this;
        }

        /** A number of this method's own, under a stable name in snake case. */
        public Builder figure(String name, double value) {
            figures.put(name, value);
            return this;
        }

        public Builder table(DataTable table) {
            tables.add(table);
            return this;
        }

        public Builder field(FailureMap map) {
            field = map;
            return this;
        }

        /** A system's failure mode, with its share of pf and, if that is known, its own beta. */
        public Builder mode(String name, double share, OptionalDouble index) {
            modes.add(new Mode(name, share, index));
            return this;
        }

        /** Removes the modes that have been added so far. */
        public Builder withoutModes() {
            modes.clear();
            return this;
        }

        /**
         * Sets the points from which sensitivities are computed. Collect them only if the analysis asks for
         * sensitivities. Without them, the design points are used.
         */
        public Builder support(Support points) {
            support = points;
            return this;
        }

        public Estimate build() {
            if (status == Status.INCONCLUSIVE ? warnings.isEmpty() : Double.isNaN(pf)) {
                throw new IllegalStateException(
                        "an estimate needs a pf, or a warning that says why it is inconclusive");
            }
            if (status == Status.VERIFIED && interval == null) {
                throw new IllegalStateException("a verified estimate needs an interval");
            }
            return new Estimate(this);
        }
    }

    private record Mode(String name, double share, OptionalDouble beta) implements Result.Mode {}
}
