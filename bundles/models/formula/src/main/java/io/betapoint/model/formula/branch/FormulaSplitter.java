package io.betapoint.model.formula.branch;

import io.betapoint.api.model.Model;
import io.betapoint.api.model.SplitFormula;
import io.betapoint.model.formula.branch.CutSets.Event;
import io.betapoint.model.formula.tree.Expr;
import io.betapoint.model.formula.tree.ParsedFormula;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Supplier;

/** Splits each output that is a member of a system, and joins their cut sets into one system. */
public final class FormulaSplitter {
    /** A longer name loses its first labels, since the last ones tell it from its neighbours. */
    private static final int MAX_NAME_LENGTH = 60;

    private final List<ParsedFormula> parts;
    private final List<ParsedFormula> outputs;
    private final ChoiceFinder finder;
    private final List<ModeTerm> modes = new ArrayList<>();

    private FormulaSplitter(List<ParsedFormula> parts, List<ParsedFormula> outputs) {
        this.parts = parts;
        this.outputs = outputs;
        this.finder = new ChoiceFinder(parts);
    }

    /**
     * Does the work of {@link io.betapoint.api.model.VisibleFormula#split}.
     *
     * @param compiler makes the model from all parts and the formulas of the modes
     */
    public static Optional<SplitFormula> split(
            List<ParsedFormula> parts,
            List<ParsedFormula> outputs,
            List<List<Integer>> cutSets,
            Supplier<List<double[]>> typicalInputs,
            BiFunction<List<ParsedFormula>, List<ParsedFormula>, Model> compiler) {
        FormulaSplitter splitter = new FormulaSplitter(parts, outputs);
        List<Integer> members =
                cutSets.stream().flatMap(List::stream).distinct().sorted().toList();
        if (members.stream()
                .noneMatch(output ->
                        splitter.finder.holdsChoice(outputs.get(output).root()))) {
            return Optional.empty();
        }
        CutSets system = splitter.system(members, cutSets, new TypicalSigns(parts, typicalInputs));
        return Optional.of(splitter.result(system, members, compiler));
    }

    private CutSets system(List<Integer> members, List<List<Integer>> cutSets, TypicalSigns signs) {
        TermBuilder builder = new TermBuilder(parts, finder);
        Map<Integer, Event> events = new TreeMap<>();
        for (int output : members) {
            ParsedFormula formula = outputs.get(output);
            modes.add(new ModeTerm(new Term.Opaque(formula.root(), formula.source()), List.of(), List.of(), output));
            CutSets whole = CutSets.of(modes.size() - 1);
            CutSets split =
                    new TermSplitter(signs, modes, output).split(builder.build(formula.root(), formula.source()));
            // A member that always or never fails stays a mode, so that it keeps its place in the result.
            events.put(output, new Event(split.isConstant() ? whole : split, () -> whole));
        }
        List<Event> union = new ArrayList<>();
        for (List<Integer> set : cutSets) {
            List<Event> together = set.stream()
                    .map(output -> Objects.requireNonNull(events.get(output)))
                    .toList();
            Optional<CutSets> unsplit = CutSets.all(together.stream()
                    .map(event -> Event.of(event.unsplit().get()))
                    .toList());
            if (unsplit.isEmpty()) {
                return CutSets.NEVER;
            }
            union.add(new Event(CutSets.all(together).orElseGet(unsplit::get), unsplit::get));
        }
        return CutSets.any(union).orElse(CutSets.NEVER).minimal();
    }

    private SplitFormula result(
            CutSets system,
            List<Integer> members,
            BiFunction<List<ParsedFormula>, List<ParsedFormula>, Model> compiler) {
        List<ModeTerm> used = system.modes().stream().map(modes::get).toList();
        if (used.stream().allMatch(mode -> mode.labels().isEmpty())) {
            List<Term.Opaque> whole = members.stream()
                    .map(outputs::get)
                    .map(formula -> new Term.Opaque(formula.root(), formula.source()))
                    .toList();
            return new SplitOutputs(Optional.empty(), List.of(), List.of(), new UnsplitChoices(parts, finder, whole));
        }
        ModeExpressions expressions =
                new ModeExpressions(parts, used, outputs.get(0).source());
        Set<String> taken = new HashSet<>();
        List<SplitFormula.Member> described = new ArrayList<>();
        for (ModeTerm mode : used) {
            String name = name(mode);
            String distinct = name;
            for (int copy = 2; !taken.add(distinct); copy++) {
                distinct = name + " (" + copy + ")";
            }
            described.add(new SplitFormula.Member(
                    distinct, mode.output(), outputs.get(mode.output()).source().place()));
        }
        return new SplitOutputs(
                Optional.of(compiler.apply(expressions.parts(), expressions.modes())),
                List.copyOf(described),
                system.renumbered(),
                new UnsplitChoices(parts, finder, expressions.opaque()));
    }

    private String name(ModeTerm mode) {
        List<String> labels = mode.labels();
        while (labels.size() > 1 && String.join(", ", labels).length() > MAX_NAME_LENGTH) {
            labels = labels.subList(1, labels.size());
        }
        String path = String.join(", ", labels);
        if (mode.output() == 0) {
            return path.isEmpty() ? "g" : path;
        }
        ParsedFormula member = outputs.get(mode.output());
        String owner = member.root() instanceof Expr.Part part
                ? part.name()
                : member.source().text("a limit state");
        return path.isEmpty() ? owner : owner + ": " + path;
    }

    private record SplitOutputs(
            Optional<Model> model, List<Member> modes, List<List<Integer>> cutSets, UnsplitChoices remaining)
            implements SplitFormula {
        @Override
        public List<String> unsplitChoices() {
            return remaining.all();
        }

        @Override
        public List<String> switchingChoices(List<double[]> points) {
            return remaining.switching(points);
        }
    }
}
