package io.betapoint.model.formula.branch;

import io.betapoint.api.Spec;
import io.betapoint.model.formula.tree.BinaryOperation;
import io.betapoint.model.formula.tree.Expr;
import io.betapoint.model.formula.tree.ParsedFormula;
import io.betapoint.model.formula.tree.TreeInterpreter;
import io.betapoint.model.formula.tree.UnaryOperation;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Turns a syntax tree into a {@link Term}. What is too large to split stays opaque, with its choices inside. */
final class TermBuilder {
    /**
     * Each choice in a sum or product at least doubles the modes, so eight give 256 and two more would fill the limit.
     */
    private static final int MAX_CHOICES_IN_CHAIN = 8;

    /** Parts nest without limit, and every later step recurses over the term. This many levels fit a default stack. */
    private static final int MAX_DEPTH = 250;

    /**
     * Bounds the work where loops nest, or where parts use each other several times over. It allows a few dozen nodes
     * for each mode.
     */
    private static final int MAX_NODES = 64 * CutSets.MAX_SIZE;

    private final List<ParsedFormula> parts;
    private final ChoiceFinder finder;
    private final TreeInterpreter constants = new TreeInterpreter();
    private int nodes;
    private int depth;

    TermBuilder(List<ParsedFormula> parts, ChoiceFinder finder) {
        this.parts = parts;
        this.finder = finder;
    }

    Term build(Expr expr, Spec source) {
        nodes++;
        if (!expr.varies()) {
            return new Term.Constant(constants.value(expr));
        }
        Term.Opaque whole = new Term.Opaque(expr, source);
        if (isExhausted() || !finder.holdsChoice(expr)) {
            return whole;
        }
        depth++;
        Term term = expand(ChoiceFinder.withoutIdleAbs(expr), whole);
        depth--;
        return term;
    }

    private boolean isExhausted() {
        return depth >= MAX_DEPTH || nodes >= MAX_NODES;
    }

    private Term expand(Expr expr, Term.Opaque whole) {
        Spec source = whole.source();
        if (expr instanceof Expr.Part part) {
            Term inlined =
                    build(parts.get(part.slot()).root(), parts.get(part.slot()).source());
            return inlined.choices() > 0 ? inlined : whole;
        }
        if (ChoiceFinder.isCondition(expr)) {
            return selection(expr, new Term.Constant(1), new Term.Constant(0), whole);
        }
        if (expr instanceof Expr.Conditional choice) {
            return choice.condition().varies()
                    ? selection(
                            choice.condition(), build(choice.then(), source), build(choice.otherwise(), source), whole)
                    : build(constants.selectedBranch(choice), source);
        }
        if (expr instanceof Expr.Call call) {
            Term operand = build(call.argument(), source);
            return call.function() == UnaryOperation.ABS
                    ? abs(call.argument(), operand, whole)
                    : Term.unary(call.function(), operand);
        }
        if (expr instanceof Expr.Chain chain) {
            return chain.kind().isExtremum()
                    ? extremum(chain.kind(), Expr.operands(chain), k -> chain.kind().symbol + " #" + (k + 1), whole)
                    : arithmetic(chain, whole);
        }
        return expr instanceof Expr.Loop loop ? loop(loop, whole) : whole;
    }

    private static Term abs(Expr argument, Term operand, Term.Opaque whole) {
        if (operand instanceof Term.Constant) {
            return Term.unary(UnaryOperation.ABS, operand);
        }
        String negated =
                FormulaPrinter.label(Expr.call(UnaryOperation.NEGATE, argument)).orElse("-abs");
        return new Term.Extremum(
                true,
                List.of(operand, Term.unary(UnaryOperation.NEGATE, operand)),
                List.of("+" + negated.substring(1), negated),
                whole);
    }

    private Term extremum(
            BinaryOperation operator, List<Expr> arguments, IntFunction<String> byPosition, Term.Opaque whole) {
        if (arguments.size() > CutSets.MAX_SIZE) {
            return whole;
        }
        List<Term> operands = arguments.stream()
                .map(argument -> build(argument, whole.source()))
                .toList();
        List<String> labels = IntStream.range(0, arguments.size())
                .mapToObj(k -> FormulaPrinter.label(arguments.get(k)).orElseGet(() -> byPosition.apply(k)))
                .toList();
        return operands.size() == 1
                ? operands.get(0)
                : new Term.Extremum(operator == BinaryOperation.MAX, operands, labels, whole);
    }

    private Term loop(Expr.Loop loop, Term.Opaque whole) {
        int from = constants.intValue(loop.from());
        int to = constants.intValue(loop.to());
        if (to - from >= (loop.operator().isExtremum() ? CutSets.MAX_SIZE : MAX_CHOICES_IN_CHAIN)) {
            return whole;
        }
        List<Expr> terms = LoopUnroller.terms(loop, from, to);
        if (loop.operator().isExtremum()) {
            return extremum(loop.operator(), terms, k -> loop.counter().name() + "=" + (from + k), whole);
        }
        List<Expr.Link> links =
                terms.stream().map(term -> new Expr.Link(loop.operator(), term)).toList();
        return build(Expr.chain(new Expr.Literal(loop.identity()), links), whole.source());
    }

    /** Joins each run of operands without a choice into one, so that a long chain gives a shallow term. */
    private Term arithmetic(Expr.Chain chain, Term.Opaque whole) {
        Term value = build(chain.first(), whole.source());
        List<Expr.Link> run = new ArrayList<>();
        for (Expr.Link link : chain.links()) {
            Term operand = finder.holdsChoice(link.operand()) ? build(link.operand(), whole.source()) : null;
            if (operand == null || operand.choices() == 0) {
                run.add(link);
                continue;
            }
            value = Term.binary(link.operator(), withRun(value, run, whole.source()), operand);
            run.clear();
            if (value.choices() > MAX_CHOICES_IN_CHAIN) {
                return whole;
            }
        }
        return value.choices() == 0 ? whole : withRun(value, run, whole.source());
    }

    private Term withRun(Term value, List<Expr.Link> run, Spec source) {
        if (run.isEmpty()) {
            return value;
        }
        BinaryOperation operator = run.get(0).operator();
        Expr joined = run.get(0).operand();
        if (run.size() > 1) {
            boolean sum = operator == BinaryOperation.ADD || operator == BinaryOperation.SUBTRACT;
            operator = sum ? BinaryOperation.ADD : BinaryOperation.MULTIPLY;
            joined = Expr.chain(new Expr.Literal(sum ? 0 : 1), run);
        }
        return Term.binary(operator, value, joined.varies() ? new Term.Opaque(joined, source) : build(joined, source));
    }

    private Term selection(Expr condition, Term then, Term otherwise, Term.Opaque whole) {
        return new Term.Selection(
                FormulaPrinter.exact(condition),
                branch(condition, true, then, whole.source()),
                branch(condition, false, otherwise, whole.source()),
                whole);
    }

    private Term.Branch branch(Expr condition, boolean holds, Term value, Spec source) {
        String label = FormulaPrinter.label(holds ? condition : negation(condition))
                .map(text -> "if " + text)
                .orElse(holds ? "then" : "else");
        return new Term.Branch(condition(condition, holds, source), label, value);
    }

    private static Expr negation(Expr condition) {
        if (condition instanceof Expr.Chain chain && isComparison(chain)) {
            return Expr.binary(
                    opposite(chain.kind()), chain.first(), chain.links().get(0).operand());
        }
        return Expr.call(UnaryOperation.NOT, condition);
    }

    private static boolean isComparison(Expr.Chain chain) {
        return chain.kind().isLogical() && chain.kind() != BinaryOperation.AND && chain.kind() != BinaryOperation.OR;
    }

    private static BinaryOperation opposite(BinaryOperation comparison) {
        return switch (comparison) {
            case LESS -> BinaryOperation.GREATER_OR_EQUAL;
            case LESS_OR_EQUAL -> BinaryOperation.GREATER;
            case GREATER -> BinaryOperation.LESS_OR_EQUAL;
            case GREATER_OR_EQUAL -> BinaryOperation.LESS;
            case EQUAL -> BinaryOperation.NOT_EQUAL;
            default -> BinaryOperation.EQUAL;
        };
    }

    /** The condition that an expression is true, or that it is false. */
    private Term.Condition condition(Expr expr, boolean holds, Spec source) {
        nodes++;
        depth++;
        Term.Condition condition = expandCondition(expr, holds, source);
        depth--;
        return condition;
    }

    private Term.Condition expandCondition(Expr expr, boolean holds, Spec source) {
        if (expr instanceof Expr.Part part && !isExhausted()) {
            return condition(
                    parts.get(part.slot()).root(), holds, parts.get(part.slot()).source());
        }
        if (expr instanceof Expr.Call call && call.function() == UnaryOperation.NOT) {
            return condition(call.argument(), !holds, source);
        }
        if (!(expr instanceof Expr.Chain chain && chain.kind().isLogical())) {
            return comparison(
                    holds ? BinaryOperation.NOT_EQUAL : BinaryOperation.EQUAL, expr, new Expr.Literal(0), source);
        }
        if (isComparison(chain)) {
            return comparison(
                    holds ? chain.kind() : opposite(chain.kind()),
                    chain.first(),
                    chain.links().get(0).operand(),
                    source);
        }
        return new Term.Junction(
                (chain.kind() == BinaryOperation.AND) == holds,
                Expr.operands(chain).stream()
                        .map(member -> condition(member, holds, source))
                        .toList());
    }

    private Term.Condition comparison(BinaryOperation operator, Expr left, Expr right, Spec source) {
        if (operator == BinaryOperation.EQUAL || operator == BinaryOperation.NOT_EQUAL) {
            boolean equal = operator == BinaryOperation.EQUAL;
            return new Term.Junction(
                    equal,
                    List.of(
                            comparison(
                                    equal ? BinaryOperation.LESS_OR_EQUAL : BinaryOperation.LESS, left, right, source),
                            comparison(
                                    equal ? BinaryOperation.GREATER_OR_EQUAL : BinaryOperation.GREATER,
                                    left,
                                    right,
                                    source)));
        }
        boolean less = operator == BinaryOperation.LESS || operator == BinaryOperation.LESS_OR_EQUAL;
        Term margin = Term.binary(
                BinaryOperation.SUBTRACT, build(less ? left : right, source), build(less ? right : left, source));
        if (operator == BinaryOperation.LESS || operator == BinaryOperation.GREATER) {
            // A strict comparison must not hold at a tie, which is likely after a clamp or a rounding.
            margin = Term.binary(BinaryOperation.ADD, margin, new Term.Constant(Double.MIN_NORMAL));
        }
        return new Term.Inequality(
                margin,
                FormulaPrinter.label(Expr.binary(operator, left, right)).orElse("condition " + operator.symbol));
    }
}
