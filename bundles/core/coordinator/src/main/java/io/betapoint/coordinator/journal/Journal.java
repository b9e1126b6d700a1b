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

/** The finished calls of one model: those of this analysis and, if it has a file, of all others that share it. */
public final class Journal implements AutoCloseable {
    private static final String MODEL = "model";

    private final Map<String, String> identity;
    private final String model;
    private final Optional<String> failuresUnder;
    private final Map<PointHash, Reply> values = new HashMap<>();
    private final Map<CallRecord.Key, Reply> failures = new HashMap<>();
    private final Map<String, Map<String, String>> models = new HashMap<>();
    private @Nullable JournalFile file;
    private long read;
    private long damaged;
    private long foreign;
    private String latestForeign = "";

    /**
     * A journal in memory.
     *
     * @param failuresUnder the limits under which an earlier analysis's failure stands; without them, none does
     */
    public Journal(Map<String, String> identity, Optional<String> failuresUnder) {
        this.identity = new TreeMap<>(identity);
        this.failuresUnder = failuresUnder;
        Digest digest = new Digest();
        this.identity.forEach((part, content) -> digest.add(part).add(content));
        model = digest.text();
    }

    /** Takes what the file holds, and from now on adds each call to it. */
    public synchronized void keepIn(Path path, Place place) {
        try {
            JournalFile opened = JournalFile.open(path);
            file = opened;
            OverflowJournal.restore(opened);
            // Ending a torn record first lets it be counted.
            opened.append(List.of());
            refresh();
            if (!models.containsKey(model)) {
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
        return RecordFields.join(Stream.concat(Stream.of(MODEL, model), parts).toArray(String[]::new));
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
        } else if (head[0].equals(CallRecord.VALUE) && !head[1].equals(model)) {
            foreign++;
            latestForeign = head[1];
        } else if (head[0].equals(CallRecord.VALUE) || (head[0].equals(CallRecord.FAILURE) && head[1].equals(model))) {
            CallRecord call = CallRecord.parse(record);
            if (head[0].equals(CallRecord.VALUE) || failuresUnder.equals(Optional.of(call.limits()))) {
                remember(call);
            }
        }
    }

    /** The first values stand, so that a program which does not repeat itself still resumes to the same result. */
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

    /** No call can be found before it is on the disk. */
    public synchronized void add(List<CallRecord> calls) {
        if (file != null && !calls.isEmpty()) {
            List<String> records = calls.stream().map(call -> call.line(model)).toList();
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

    /** Makes a call unless another process has. If one is making it just now, this waits for its reply. */
    public void once(CallRecord.Key key, Runnable checkCancelled, Runnable call) {
        JournalFile shared;
        synchronized (this) {
            shared = file;
        }
        long number = 1 + ((key.point().low() ^ model.hashCode()) >>> 4);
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
    public synchronized void forget() {
        values.clear();
        failures.clear();
    }

    /** Where the file is, and what in it was not used. */
    public synchronized List<String> notes() {
        List<String> notes = new ArrayList<>();
        path().ifPresent(path -> notes.add("finished calls are kept in the journal " + path));
        if (foreign > 0) {
            Map<String, String> other = models.getOrDefault(latestForeign, Map.of());
            String changed = Stream.concat(identity.keySet().stream(), other.keySet().stream())
                    .distinct()
                    .filter(part -> !Objects.equals(identity.get(part), other.get(part)))
                    .limit(10)
                    .collect(Collectors.joining(", "));
            notes.add("the journal's " + foreign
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
