package io.betapoint.model.formula.branch;

import io.betapoint.model.formula.branch.CutSets.Event;
import io.betapoint.model.formula.tree.BinaryOperation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Writes the event that a term is at or below zero as cut sets of modes without choices. With f rising in its argument,
 * and h any function:
 *
 * <pre>
 * f(min(a, b)) &lt;= 0     is  f(a) &lt;= 0  or   f(b) &lt;= 0
 * f(max(a, b)) &lt;= 0     is  f(a) &lt;= 0  and  f(b) &lt;= 0
 * h(min(a, b)) &lt;= 0     is  (a &lt;= b and h(a) &lt;= 0)  or  (b &lt;= a and h(b) &lt;= 0)
 * h(if(c, a, b)) &lt;= 0   is  (c and h(a) &lt;= 0)  or  (not c and h(b) &lt;= 0)
 * </pre>
 *
 * <p>A mode takes the value of g where it has none of its own, or where a premise of {@link Monotonicity} is false.
 * That keeps the system exact: such a mode can only complete a cut set where g fails, and only break one where g is
 * safe.
 */
final class TermSplitter {
    /**
     * The modes that one output may produce, including those that are dropped again. A choice divides its allowance
     * evenly among the operands that hold further choices, so it is well above the limit to let uneven ones through.
     */
    private static final int MAX_TRIAL_MODES = 32 * CutSets.MAX_SIZE;

    /** Bounds the recursion, at a depth that fits a default stack. */
    private static final int MAX_NESTED_CHOICES = 250;

    private final TypicalSigns signs;
    private final List<ModeTerm> modes;
    private final int output;

    /** A repeated condition gives the same modes. The key is its exact text and its outcome. */
    private final Map<Map.Entry<String, Boolean>, CutSets> conditions = new HashMap<>();

    /** Appends the modes of one output to a list, in which the cut sets index them. */
    TermSplitter(TypicalSigns signs, List<ModeTerm> modes, int output) {
        this.signs = signs;
        this.modes = modes;
        this.output = output;
    }

    CutSets split(Term term) {
        return split(term, new Path(List.of(), List.of(), Map.of(), MAX_TRIAL_MODES, 0));
    }

    private Event event(Term term, Path path) {
        return new Event(split(term, path), () -> mode(term, path));
    }

    private CutSets split(Term term, Path path) {
        if (term.choices() == 0 || path.allowance() < 2 || path.depth() >= MAX_NESTED_CHOICES) {
            return mode(term, path);
        }
        Term.Choice choice = Term.firstChoice(term);
        Optional<CutSets> sets = choice instanceof Term.Extremum extremum
                ? extremum(term, extremum, path)
                : selection(term, (Term.Selection) choice, path);
        // Later choices get half the allowance, which bounds the work when one after another proves too large.
        return sets.orElseGet(() -> split(Term.replaceFirstChoice(term, choice.whole()), path.shared(2)));
    }

    private CutSets mode(Term term, Path path) {
        if (term instanceof Term.Constant constant
                && !Double.isNaN(constant.value())
                && path.premises().isEmpty()) {
            return constant.value() <= 0 ? CutSets.ALWAYS : CutSets.NEVER;
        }
        modes.add(new ModeTerm(term, path.premises(), path.labels(), output));
        return CutSets.of(modes.size() - 1);
    }

    private Optional<CutSets> extremum(Term term, Term.Extremum choice, Path path) {
        if (choice.operands().size() > path.allowance()) {
            return Optional.empty();
        }
        Monotonicity proof = Monotonicity.of(term, signs::of).orElse(null);
        if (proof == null) {
            return byGoverningOperand(term, choice, path);
        }
        boolean series = proof.rising() != choice.maximum();
        List<Term> terms = choice.operands().stream()
                .map(operand -> Term.replaceFirstChoice(proof.term(), operand))
                .toList();
        Path inner = path.assuming(proof.premises())
                .shared(terms.stream().filter(each -> each.choices() > 0).count());
        // A constant that never decides is left out, unless no mode would remain to stand for g where a premise is
        // false.
        boolean varies = terms.stream().anyMatch(each -> !(each instanceof Term.Constant));
        List<Event> events = new ArrayList<>();
        for (int k = 0; k < terms.size(); k++) {
            if (!(varies
                    && terms.get(k) instanceof Term.Constant constant
                    && (series ? constant.value() > 0 : constant.value() <= 0))) {
                events.add(event(terms.get(k), into(choice, k, inner)));
            }
        }
        return series ? CutSets.any(events) : CutSets.all(events);
    }

    /** An operand that is itself a choice is named by its own labels. */
    private static Path into(Term.Extremum choice, int operand, Path path) {
        return choice.operands().get(operand) instanceof Term.Extremum
                        && !choice.labels().get(operand).startsWith("+")
                ? path
                : path.labelled(choice.labels().get(operand));
    }

    /** Gives each operand a cut set with the conditions that it is beyond each of the others. */
    private Optional<CutSets> byGoverningOperand(Term term, Term.Extremum choice, Path path) {
        int count = choice.operands().size();
        if ((long) count * count > Math.min(CutSets.MAX_SIZE, path.allowance())) {
            return Optional.empty();
        }
        List<Optional<Event>> branches = new ArrayList<>();
        for (int k = 0; k < count; k++) {
            int own = k;
            Term.Condition governs = new Term.Junction(
                    true,
                    IntStream.range(0, count)
                            .filter(other -> other != own)
                            .mapToObj(other -> beyond(choice, own, other))
                            .toList());
            Term value = Term.replaceFirstChoice(term, choice.operands().get(k));
            Path inner = path.shared(2L * count);
            branches.add(both(condition(governs, inner), event(value, into(choice, k, inner))));
        }
        return any(branches);
    }

    private static Term.Condition beyond(Term.Extremum choice, int own, int other) {
        Term larger = choice.operands().get(choice.maximum() ? own : other);
        Term smaller = choice.operands().get(choice.maximum() ? other : own);
        return new Term.Inequality(
                Term.binary(BinaryOperation.SUBTRACT, smaller, larger),
                choice.labels().get(own)
                        + (choice.maximum() ? " >= " : " <= ")
                        + choice.labels().get(other));
    }

    private Optional<CutSets> selection(Term term, Term.Selection choice, Path path) {
        Boolean decided = path.outcomes().get(choice.key());
        if (decided != null) {
            Term.Branch taken = decided ? choice.then() : choice.otherwise();
            return Optional.of(split(Term.replaceFirstChoice(term, taken.value()), path.shared(1)));
        }
        Event then = branch(term, choice, true, path);
        Event otherwise = branch(term, choice, false, path);
        // Where one branch always fails, the other needs no condition: c or (not c and b) is c or b.
        return any(List.of(
                otherwise.split().isAlways() ? Optional.of(then) : both(condition(choice, true, path), then),
                then.split().isAlways() ? Optional.of(otherwise) : both(condition(choice, false, path), otherwise)));
    }

    private Event branch(Term term, Term.Selection choice, boolean outcome, Path path) {
        Term.Branch branch = outcome ? choice.then() : choice.otherwise();
        Term value = Term.replaceFirstChoice(term, branch.value());
        return event(
                value,
                path.deciding(choice.key(), outcome).labelled(branch.label()).shared(2));
    }

    /** A branch fails where its condition and its value do. Empty if that is past the limit. */
    private static Optional<Event> both(CutSets condition, Event value) {
        return CutSets.all(List.of(Event.of(condition), value))
                .map(split -> new Event(
                        split,
                        () -> CutSets.all(List.of(
                                        Event.of(condition),
                                        Event.of(value.unsplit().get())))
                                .orElse(split)));
    }

    private static Optional<CutSets> any(List<Optional<Event>> branches) {
        return branches.stream().allMatch(Optional::isPresent)
                ? CutSets.any(branches.stream().map(Optional::orElseThrow).toList())
                : Optional.empty();
    }

    private CutSets condition(Term.Selection choice, boolean outcome, Path path) {
        Map.Entry<String, Boolean> key = Map.entry(choice.key(), outcome);
        CutSets sets = conditions.get(key);
        if (sets == null) {
            sets = condition((outcome ? choice.then() : choice.otherwise()).condition(), path.shared(4));
            conditions.put(key, sets);
        }
        return sets;
    }

    private CutSets condition(Term.Condition condition, Path outer) {
        Path path = new Path(List.of(), List.of(), Map.of(), outer.allowance(), outer.depth());
        return conditionEvent(condition, path).split();
    }

    private Event conditionEvent(Term.Condition condition, Path path) {
        if (condition instanceof Term.Inequality inequality) {
            return event(inequality.margin(), path.labelled(inequality.label()));
        }
        Term.Junction junction = (Term.Junction) condition;
        List<Event> members = junction.members().stream()
                .map(member ->
                        conditionEvent(member, path.shared(junction.members().size())))
                .toList();
        Supplier<CutSets> unsplit = () -> mode(margin(junction), path.labelled("condition"));
        return new Event((junction.all() ? CutSets.all(members) : CutSets.any(members)).orElseGet(unsplit), unsplit);
    }

    /** A whole condition as one margin. */
    private static Term margin(Term.Condition condition) {
        return condition instanceof Term.Junction junction
                ? margin(junction.all(), junction.members())
                : ((Term.Inequality) condition).margin();
    }

    /** Halves the members, so that the term stays shallow. */
    private static Term margin(boolean all, List<Term.Condition> members) {
        int half = members.size() / 2;
        return half == 0
                ? margin(members.get(0))
                : Term.binary(
                        all ? BinaryOperation.MAX : BinaryOperation.MIN,
                        margin(all, members.subList(0, half)),
                        margin(all, members.subList(half, members.size())));
    }

    /**
     * What the choices so far hand down to a term.
     *
     * @param outcomes of the conditions that have been decided, by their exact text
     * @param allowance about how many modes the term may produce
     */
    private record Path(
            List<String> labels, List<Term> premises, Map<String, Boolean> outcomes, long allowance, int depth) {
        Path labelled(String label) {
            return new Path(
                    Stream.concat(labels.stream(), Stream.of(label)).toList(), premises, outcomes, allowance, depth);
        }

        Path assuming(List<Term> more) {
            return new Path(
                    labels, Stream.concat(premises.stream(), more.stream()).toList(), outcomes, allowance, depth);
        }

        Path deciding(String condition, boolean outcome) {
            Map<String, Boolean> all = new HashMap<>(outcomes);
            all.put(condition, outcome);
            return new Path(labels, premises, all, allowance, depth);
        }

        /** The path one choice further down, for one of several terms that share the allowance. */
        Path shared(long terms) {
            return new Path(labels, premises, outcomes, allowance / Math.max(1, terms), depth + 1);
        }
    }
}
