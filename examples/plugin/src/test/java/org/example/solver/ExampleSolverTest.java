package org.example.solver;

import io.betapoint.testkit.SolverContract;

class ExampleSolverTest extends SolverContract {
    ExampleSolverTest() {
        super(new ExampleSolver());
    }
}
