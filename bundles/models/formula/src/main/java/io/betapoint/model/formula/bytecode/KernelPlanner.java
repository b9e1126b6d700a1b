package io.betapoint.model.formula.bytecode;

import io.betapoint.model.formula.tree.Expr;
import io.betapoint.model.formula.tree.ParsedFormula;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;

/**
 * Turns syntax trees into steps over a block. Element-wise operations are fused into kernels of bounded size and sums
 * stay loops, because HotSpot does not compile a method of more than 8,000 bytes. The first scratch rows hold the
 * parts, the next the outputs, and the rest intermediate values.
 */
public final class KernelPlanner {
    /**
     * A longer postfix expression is stored in a scratch row. The size is a judgement: fusing saves passes over memory,
     * but the JIT compiler only unrolls and vectorizes short loop bodies.
     */
    private static final int MAX_FUSED_TERMS = 20;

    /** The most terms of a sum that one kernel adds. Four already save three quarters of the passes over the total. */
    private static final int MAX_UNROLL_FACTOR = 4;

    /** The longest kernel is a conditional: three fused operands and the call that selects between them. */
    static final int MAX_KERNEL_TERMS = 3 * MAX_FUSED_TERMS + 1;

    private final int reservedRows;
    private final Deque<Integer> freeRows = new ArrayDeque<>();
    private int rows;

    private KernelPlanner(int reservedRows) {
        this.reservedRows = reservedRows;
        this.rows = reservedRows;
    }

    /**
     * Plans the parts and then the outputs.
     *
     * @param modes how many of the outputs after the first take the first's value wherever they are NaN
     */
    public static CompiledFormulas plan(List<ParsedFormula> parts, List<ParsedFormula> outputs, int modes) {
        KernelPlanner planner = new KernelPlanner(parts.size() + outputs.size());
        List<BlockStep> steps = new ArrayList<>();
        int row = 0;
        for (ParsedFormula formula :
                Stream.concat(parts.stream(), outputs.stream()).toList()) {
            planner.store(planner.fuse(formula.root(), steps), row, steps);
            if (row > parts.size() && row <= parts.size() + modes) {
                steps.add(new BlockStep.ReplaceNan(row, parts.size()));
            }
            row++;
        }
        return new CompiledFormulas(steps, planner.rows, parts.size(), outputs.size());
    }

    /** Returns postfix terms for an expression, and appends to {@code steps} whatever must run before them. */
    private List<PostfixTerm> fuse(Expr expr, List<BlockStep> steps) {
        if (!expr.varies()) {
            return List.of(new PostfixTerm.Scalar(expr));
        }
        if (expr instanceof Expr.Input input) {
            return List.of(new PostfixTerm.InputRow(input));
        }
        if (expr instanceof Expr.Part part) {
            return List.of(new PostfixTerm.ScratchRow(part.slot()));
        }
        if (expr instanceof Expr.Call call) {
            return spillIfLong(
                    join(PostfixTerm.Invoke.of(call.function()), List.of(fuse(call.argument(), steps))), steps);
        }
        if (expr instanceof Expr.Chain chain) {
            List<PostfixTerm> value = fuse(chain.first(), steps);
            for (Expr.Link link : chain.links()) {
                List<PostfixTerm> operand = fuse(link.operand(), steps);
                value = spillIfLong(join(PostfixTerm.Invoke.of(link.operator()), List.of(value, operand)), steps);
            }
            return value;
        }
        if (expr instanceof Expr.Interpolation line) {
            List<PostfixTerm> argument = fuse(line.argument(), steps);
            int row = allocateRow();
            store(argument, row, steps);
            steps.add(new BlockStep.Interpolate(line.table(), row));
            return List.of(new PostfixTerm.ScratchRow(row));
        }
        return expr instanceof Expr.Conditional choice ? fuseChoice(choice, steps) : fuseLoop((Expr.Loop) expr, steps);
    }

    private List<PostfixTerm> fuseChoice(Expr.Conditional choice, List<BlockStep> steps) {
        if (choice.condition().varies()) {
            List<List<PostfixTerm>> operands = List.of(
                    fuse(choice.condition(), steps), fuse(choice.then(), steps), fuse(choice.otherwise(), steps));
            return spillIfLong(join(PostfixTerm.Invoke.CHOOSE, operands), steps);
        }
        int row = allocateRow();
        List<BlockStep> then = new ArrayList<>();
        List<BlockStep> otherwise = new ArrayList<>();
        store(fuse(choice.then(), then), row, then);
        store(fuse(choice.otherwise(), otherwise), row, otherwise);
        steps.add(new BlockStep.Branch(choice.condition(), then, otherwise));
        return List.of(new PostfixTerm.ScratchRow(row));
    }

    private List<PostfixTerm> fuseLoop(Expr.Loop loop, List<BlockStep> steps) {
        int row = allocateRow();
        List<PostfixTerm> total = List.of(new PostfixTerm.ScratchRow(row));
        store(List.of(new PostfixTerm.Scalar(new Expr.Literal(loop.identity()))), row, steps);
        List<BlockStep> body = new ArrayList<>();
        List<PostfixTerm> termOfLoop = fuse(loop.body(), body);
        PostfixTerm.Invoke operator = PostfixTerm.Invoke.of(loop.operator());
        int unrollFactor = body.isEmpty() ? Math.min(MAX_UNROLL_FACTOR, MAX_FUSED_TERMS / (termOfLoop.size() + 1)) : 1;
        store(join(operator, List.of(total, termOfLoop)), row, body);
        if (unrollFactor < 2) {
            steps.add(new BlockStep.Repeat(loop, body));
            return total;
        }
        List<PostfixTerm> terms = total;
        for (int k = 0; k < unrollFactor; k++) {
            terms = join(operator, List.of(terms, termOfLoop));
        }
        steps.add(new BlockStep.Unrolled(
                loop, (BlockStep.Compute) body.get(0), KernelWriter.kernel(terms), unrollFactor));
        return total;
    }

    private static List<PostfixTerm> join(PostfixTerm.Invoke call, List<List<PostfixTerm>> operands) {
        List<PostfixTerm> terms = new ArrayList<>();
        operands.forEach(terms::addAll);
        terms.add(call);
        return terms;
    }

    private List<PostfixTerm> spillIfLong(List<PostfixTerm> terms, List<BlockStep> steps) {
        if (terms.size() <= MAX_FUSED_TERMS) {
            return terms;
        }
        int row = allocateRow();
        store(terms, row, steps);
        return List.of(new PostfixTerm.ScratchRow(row));
    }

    /**
     * Appends the step that computes the terms into a row. The intermediate rows that it reads are freed, since each
     * value in a tree is read only once.
     */
    private void store(List<PostfixTerm> terms, int target, List<BlockStep> steps) {
        List<PostfixTerm> operands = new ArrayList<>();
        for (PostfixTerm term : terms) {
            if (!(term instanceof PostfixTerm.Invoke)) {
                operands.add(term);
            }
            if (term instanceof PostfixTerm.ScratchRow scratch
                    && scratch.row() >= reservedRows
                    && scratch.row() != target) {
                freeRows.push(scratch.row());
            }
        }
        steps.add(new BlockStep.Compute(KernelWriter.kernel(terms), operands, target));
    }

    private int allocateRow() {
        return freeRows.isEmpty() ? rows++ : freeRows.pop();
    }
}
