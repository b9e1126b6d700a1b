package io.betapoint.programs;

/** One call of a program gave no outputs. The message is a clause that can follow "the program failed: ". */
public final class CallFailure extends Exception {
    public CallFailure(String reason) {
        super(reason);
    }
}
