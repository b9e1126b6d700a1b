package io.betapoint.executor.slurm;

import io.betapoint.api.Monitor;
import io.betapoint.api.model.Worker;
import io.betapoint.executor.slurm.RequestQueue.Claim;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Optional;

/**
 * Hands a task's requests to its worker, and writes the replies. The iteration ends at a request of another job, such
 * as the next design of a study, for which the worker builds another model.
 */
final class TaskRequests implements Iterator<String> {
    private final PoolFolder pool;
    private final RequestTaker taker;

    private Optional<Claim> claim = Optional.empty();
    private boolean retired;
    private String batch = "";
    private List<String> requests = List.of();
    private String description = "";
    private String servedDescription = "";

    TaskRequests(PoolFolder pool, RequestTaker taker) {
        this.pool = pool;
        this.taker = taker;
    }

    void serve(Worker worker, Monitor monitor) throws IOException {
        while (holdsRequest()) {
            servedDescription = description;
            worker.serve(description, this, this::reply, monitor);
        }
    }

    private boolean holdsRequest() throws IOException {
        if (claim.isEmpty() && !retired) {
            claim = taker.take();
            retired = claim.isEmpty();
        }
        if (claim.isPresent() && !claim.get().ticket().batch().equals(batch)) {
            batch = claim.get().ticket().batch();
            requests = pool.batch(batch).requests();
            description = pool.batch(batch).description();
        }
        return claim.isPresent();
    }

    @Override
    public boolean hasNext() {
        try {
            return holdsRequest() && description.equals(servedDescription);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public String next() {
        if (!hasNext()) {
            throw new NoSuchElementException();
        }
        return requests.get(claim.orElseThrow().ticket().request());
    }

    private void reply(String reply) {
        try {
            pool.batch(batch).reply(claim.orElseThrow().ticket().request(), reply);
            taker.finish(claim.orElseThrow());
            claim = Optional.empty();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
