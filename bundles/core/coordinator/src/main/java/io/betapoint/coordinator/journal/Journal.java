package io.betapoint.coordinator.journal;

import io.betapoint.api.BadInputException;
import io.betapoint.api.BetapointException;
import io.betapoint.api.Place;
import io.betapoint.api.model.Reply;
import io.betapoint.coordinator.evaluation.PointHash;
import io.betapoint.numerics.Digest;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The finished calls of one model. With a file, they include those of earlier analyses and of other processes that
 * share it.
 */
public final class Journal implements AutoCloseable {
    private static final String MODEL = "model";

    /** Keeps the note on a changed model to a line or two. */
    private static final int MAX_LISTED_PARTS = 10;

    private final Map<String, String> identity;
    private final String modelId;
    private final Optional<String> reuseFailuresUnder;
    private final Map<PointHash, Reply> values = new HashMap<>();
    private final Map<CallRecord.Key, Reply> failures = new HashMap<>();
    private final Map<String, Map<String, String>> models = new HashMap<>();
    private @Nullable JournalFile file;
    private long read;
    private long damaged;
    private long otherModelCalls;
    private String latestOtherModel = "";

    /**
     * A journal in memory, until a file is attached.
     *
     * @param reuseFailuresUnder a recorded failure is reused only if it ran under these limits; if empty, none is
     */
    public Journal(Map<String, String> identity, Optional<String> reuseFailuresUnder) {
        this.identity = new TreeMap<>(identity);
        this.reuseFailuresUnder = reuseFailuresUnder;
        Digest digest = new Digest();
        this.identity.forEach((part, content) -> digest.add(part).add(content));
        modelId = digest.text();
    }

    /** Loads the calls in a file, and appends each new call to it from now on. */
    public synchronized void attach(Path path, Place place) {
        try {
            JournalFile opened = JournalFile.open(path);
            file = opened;
            OverflowJournal.restore(opened);
            // Appending nothing ends a torn last record with a newline, so that it is counted as damaged.
            opened.append(List.of());
            refresh();
            if (!models.containsKey(modelId)) {
                opened.append(List.of(declaration()));
            }
        } catch (IOException e) {
            close();
            throw new BadInputException(
                    place, path + " cannot be the journal (" + e.getMessage() + "); name another file with --journal");
        }
    }

    private String declaration() {
        Stream<String> parts = identity.entrySet().stream().flatMap(part -> Stream.of(part.getKey(), part.getValue()));
        return RecordFields.join(Stream.concat(Stream.of(MODEL, modelId), parts).toArray(String[]::new));
    }

    public synchronized Optional<Path> path() {
        return Optional.ofNullable(file).map(JournalFile::path);
    }

    private synchronized void refresh() throws IOException {
        if (file != null) {
            read = file.read(read, this::load, () -> damaged++);
        }
    }

    private void load(String record) {
        String[] head = record.split("\t", 3);
        if (head[0].equals(MODEL)) {
            List<String> fields = RecordFields.split(record);
            Map<String, String> parts = new HashMap<>();
            for (int k = 2; k + 1 < fields.size(); k += 2) {
                parts.put(fields.get(k), fields.get(k + 1));
            }
            models.put(head[1], parts);
        } else if (head[0].equals(CallRecord.VALUE) && !head[1].equals(modelId)) {
            otherModelCalls++;
            latestOtherModel = head[1];
        } else if (head[0].equals(CallRecord.VALUE)
                || (head[0].equals(CallRecord.FAILURE) && head[1].equals(modelId))) {
            CallRecord call = CallRecord.parse(record);
            if (head[0].equals(CallRecord.VALUE) || reuseFailuresUnder.equals(Optional.of(call.limits()))) {
                remember(call);
            }
        }
    }

    /**
     * Keeps the first values at a point, so that a program that is not deterministic still resumes to the same result.
     */
    private void remember(CallRecord call) {
        if (call.reply().failure().isPresent()) {
            failures.putIfAbsent(call.key(), call.reply());
        } else {
            values.merge(
                    call.key().point(),
                    call.reply(),
                    (old, later) -> old.gradients().length > 0 ? old : old.withGradients(later.gradients()));
        }
    }

    public synchronized Optional<Reply> find(CallRecord.Key key) {
        return Optional.ofNullable(values.get(key.point()))
                .filter(reply -> !key.gradients() || reply.gradients().length > 0)
                .or(() -> Optional.ofNullable(failures.get(key)));
    }

    /**
     * Writes the calls to the disk before they can be found, so that no result depends on a call that a crash could
     * lose.
     */
    public synchronized void add(List<CallRecord> calls) {
        if (file != null && !calls.isEmpty()) {
            List<String> records =
                    calls.stream().map(call -> call.line(modelId)).toList();
            try {
                file.append(records);
            } catch (IOException e) {
                throw new BetapointException(
                        "the journal " + file.path() + " cannot be written (" + e.getMessage() + ")"
                                + OverflowJournal.save(file, records),
                        e);
            }
        }
        calls.forEach(this::remember);
    }

    /** Makes a call unless another process has made it. If one is making it now, this waits for its reply. */
    public void callOnce(CallRecord.Key key, Runnable checkCancelled, Runnable call) {
        JournalFile shared;
        synchronized (this) {
            shared = file;
        }
        long number = 1 + ((key.point().low() ^ modelId.hashCode()) >>> 4);
        JournalFile.Lock lock = shared == null ? () -> {} : shared.lock(number, checkCancelled);
        try (lock) {
            refresh();
            if (find(key).isEmpty()) {
                call.run();
            }
        } catch (IOException e) {
            throw new BetapointException("the journal " + path().orElseThrow() + " cannot be read: " + e, e);
        }
    }

    /** Frees the memory of calls that will not be asked for again. */
    public synchronized void clear() {
        values.clear();
        failures.clear();
    }

    /** Notes for the result on where the file is, and on records in it that were not used. */
    public synchronized List<String> notes() {
        List<String> notes = new ArrayList<>();
        path().ifPresent(path -> notes.add("finished calls are kept in the journal " + path));
        if (otherModelCalls > 0) {
            Map<String, String> other = models.getOrDefault(latestOtherModel, Map.of());
            String changed = Stream.concat(identity.keySet().stream(), other.keySet().stream())
                    .distinct()
                    .filter(part -> !Objects.equals(identity.get(part), other.get(part)))
                    .limit(MAX_LISTED_PARTS)
                    .collect(Collectors.joining(", "));
            notes.add("the journal's " + otherModelCalls
                    + " calls of other models were kept but not used; changed since the latest: " + changed);
        }
        if (damaged > 0) {
            notes.add("the journal has " + damaged + " torn or damaged "
                    + (damaged == 1 ? "record, which was" : "records, which were") + " passed over");
        }
        return notes;
    }

    @Override
    public synchronized void close() {
        JournalFile open = file;
        file = null;
        try {
            if (open != null) {
                open.close();
            }
        } catch (IOException e) {
            throw new BetapointException("the journal could not be closed: " + e, e);
        }
    }
}
