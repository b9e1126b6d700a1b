package io.betapoint.model.formula.branch;

import io.betapoint.model.formula.tree.Expr;
import java.util.List;
import java.util.stream.IntStream;

/** Writes out the terms of a loop, each with a number in the place of the counter. */
final class LoopUnroller {
    private final int slot;
    private final Expr.Literal index;

    private LoopUnroller(int slot, int index) {
        this.slot = slot;
        this.index = new Expr.Literal(index);
    }

    static List<Expr> terms(Expr.Loop loop, int from, int to) {
        return IntStream.rangeClosed(from, to)
                .mapToObj(i -> new LoopUnroller(loop.slot(), i).substitute(loop.body()))
                .toList();
    }

    private Expr substitute(Expr expr) {
        if (expr instanceof Expr.Counter counter) {
            return counter.slot() == slot ? index : counter;
        }
        if (expr instanceof Expr.Input input) {
            return new Expr.Input(input.symbol(), substitute(input.index()), input.position());
        }
        if (expr instanceof Expr.ConstantElement element) {
            return new Expr.ConstantElement(
                    element.array(), element.values(), substitute(element.index()), element.position());
        }
        if (expr instanceof Expr.Call call) {
            return Expr.call(call.function(), substitute(call.argument()));
        }
        if (expr instanceof Expr.Interpolation line) {
            return Expr.interpolation(line.table(), substitute(line.argument()));
        }
        if (expr instanceof Expr.Chain chain) {
            return Expr.chain(
                    substitute(chain.first()),
                    chain.links().stream()
                            .map(link -> new Expr.Link(link.operator(), substitute(link.operand())))
                            .toList());
        }
        if (expr instanceof Expr.Conditional choice) {
            Expr condition = substitute(choice.condition());
            if (condition instanceof Expr.Literal known && !Double.isNaN(known.value())) {
                return substitute(known.value() != 0 ? choice.then() : choice.otherwise());
            }
            return new Expr.Conditional(
                    condition, substitute(choice.then()), substitute(choice.otherwise()), choice.varies());
        }
        if (expr instanceof Expr.Loop loop) {
            return new Expr.Loop(
                    loop.operator(),
                    loop.counter(),
                    substitute(loop.from()),
                    substitute(loop.to()),
                    substitute(loop.body()),
                    loop.position());
        }
        return expr;
    }
}
