package io.betapoint.programs;

/** One call of a program gave no outputs. The message says why, and reads on from "the program failed: ". */
public final class CallFailure extends Exception {
    public CallFailure(String reason) {
        super(reason);
    }
}
