package org.example.services;

import io.betapoint.api.model.Executor;
import io.betapoint.api.model.Job;

/** An executor: it runs a program's calls one at a time, as a single licence demands. */
public final class SerialExecutor implements Executor {
    @Override
    public String summary() {
        return "Runs one call at a time, on this machine";
    }

    @Override
    public boolean isRemote() {
        return false;
    }

    @Override
    public Session open(Job job) {
        return requests -> {
            for (int k = 0; k < requests.size() && !job.hasFailed(); k++) {
                job.checkCancelled();
                job.runHere(requests.get(k));
            }
        };
    }
}
