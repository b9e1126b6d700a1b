package io.betapoint.coordinator.journal;

import io.betapoint.api.BadInputException;
import io.betapoint.api.BetapointException;
import io.betapoint.api.Place;
import io.betapoint.api.Warning;
import io.betapoint.api.model.Reply;
import io.betapoint.coordinator.evaluation.PointHash;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The finished calls of one model. With a file, they include those of earlier analyses and of other processes that
 * share it.
 */
public final class Journal implements AutoCloseable {
    private static final String MODEL = "model";

    /** It takes up to three calls to see that a program writes a file which it names. */
    private static final int MAX_TRIAL_CALLS = 3;

    private final ModelVersions versions;
    private final int identityHash;
    private final Optional<String> reuseFailuresUnder;
    private final MadeCalls made;
    private final Map<PointHash, Reply> values = new HashMap<>();
    private final Map<CallRecord.Key, Reply> failures = new HashMap<>();

    /** The calls that another run has made. */
    private final Set<CallRecord.Key> reused = new HashSet<>();

    /** The values of release 0.1.0 that are not reused unless trial calls show that they may be. */
    private final Map<PointHash, double[]> withheld = new HashMap<>();

    /** The models whose calls were passed over, for which the file is read again if one proves to be the present. */
    private final Set<String> passedOver = new HashSet<>();

    private final Set<String> ownModels = new HashSet<>();
    private @Nullable JournalFile file;
    private JournalNotes notes;
    private long read;
    private int trialCalls;

    /**
     * A journal in memory, until a file is attached.
     *
     * @param reuseFailuresUnder a recorded failure is reused only if it ran under these limits; if empty, none is
     */
    public Journal(ModelVersions versions, Optional<String> reuseFailuresUnder, MadeCalls made) {
        this.versions = versions;
        this.reuseFailuresUnder = reuseFailuresUnder;
        this.made = made;
        identityHash = ModelVersions.id(versions.identity()).hashCode();
        notes = new JournalNotes(versions);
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
        } catch (IOException e) {
            close();
            throw new BadInputException(
                    place, path + " cannot be the journal (" + e.getMessage() + "); name another file with --journal");
        }
    }

    private static String declaration(String model, Map<String, String> parts) {
        Stream<String> fields = parts.entrySet().stream().flatMap(part -> Stream.of(part.getKey(), part.getValue()));
        return RecordFields.join(Stream.concat(Stream.of(MODEL, model), fields).toArray(String[]::new));
    }

    public synchronized Optional<Path> path() {
        return Optional.ofNullable(file).map(JournalFile::path);
    }

    /** Takes all declarations before any call, since a later one may decide on the calls of an earlier one. */
    private synchronized void refresh() throws IOException {
        if (file != null) {
            List<String> calls = new ArrayList<>();
            read = file.read(read, record -> sort(record, calls), notes::addDamaged);
            calls.forEach(this::load);
            readAgainIfUsable();
        }
    }

    private void readAgainIfUsable() throws IOException {
        if (passedOver.stream().anyMatch(versions::isUsable)) {
            passedOver.clear();
            withheld.clear();
            notes = new JournalNotes(versions);
            read = 0;
            refresh();
        }
    }

    private void sort(String record, List<String> calls) {
        String[] head = record.split("\t", 3);
        if (head[0].equals(MODEL)) {
            List<String> fields = RecordFields.split(record);
            versions.declare(head[1], RecordFields.pairs(fields.subList(2, fields.size())));
        } else if (head[0].equals(CallRecord.VALUE) || head[0].equals(CallRecord.FAILURE)) {
            // Of another model's call, only the start is kept in memory, to be counted.
            calls.add(versions.hasThisIdentity(head[1]) ? record : head[0] + "\t" + head[1]);
        }
    }

    private void load(String record) {
        String[] head = record.split("\t", 3);
        String model = head[1];
        boolean value = head[0].equals(CallRecord.VALUE);
        if (head.length > 2 && versions.isUsable(model)) {
            CallRecord call = CallRecord.parse(record);
            if (value || reuseFailuresUnder.equals(Optional.of(call.limits()))) {
                notes.addUsed(model);
                compareWithWithheld(call);
                if (!made.contains(model, call)) {
                    markReused(call);
                }
                remember(call);
            }
            return;
        }
        passedOver.add(model);
        if (value && !ownModels.contains(model)) {
            notes.addUnused(model);
        }
        if (value && versions.lacksDependencies(model)) {
            CallRecord call = CallRecord.parse(record);
            withheld.putIfAbsent(call.key().point(), call.reply().values());
        }
    }

    private void compareWithWithheld(CallRecord call) {
        double[] earlier = withheld.get(call.key().point());
        if (earlier != null && call.reply().failure().isEmpty()) {
            versions.endTrial(Arrays.equals(earlier, call.reply().values()));
        }
    }

    /** A call for gradients also gives the values. */
    private void markReused(CallRecord call) {
        Stream.of(call.key(), new CallRecord.Key(call.key().point(), false))
                .filter(key -> key.equals(call.key()) || call.reply().failure().isEmpty())
                .filter(key -> find(key).isEmpty())
                .forEach(reused::add);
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
                    call.reply().withDependencies(Map.of()),
                    (old, later) -> old.gradients().length > 0 ? old : old.withGradients(later.gradients()));
        }
    }

    public synchronized Optional<Reply> find(CallRecord.Key key) {
        return Optional.ofNullable(values.get(key.point()))
                .filter(reply -> !key.gradients() || reply.gradients().length > 0)
                .or(() -> Optional.ofNullable(failures.get(key)));
    }

    /** Whether the reply that is found for a call is that of another run, and not a repeat within this one. */
    public synchronized boolean isReused(CallRecord.Key key) {
        return reused.contains(key);
    }

    /** Whether to make this call before any other, since it may let the calls of release 0.1.0 be reused. */
    public synchronized boolean takeForTrial(CallRecord.Key key) {
        return withheld.containsKey(key.point()) && versions.awaitsTrial() && trialCalls++ < MAX_TRIAL_CALLS;
    }

    /**
     * Writes the calls to the disk before they can be found, so that no result depends on a call that a crash could
     * lose. It throws if one of them ran on a file that was edited during the analysis.
     */
    public synchronized void add(List<CallRecord> calls) {
        List<String> records = new ArrayList<>();
        String model = "";
        for (CallRecord call : calls) {
            // Only the first call of a block reports the dependencies, for all of them.
            if (model.isEmpty() || !call.reply().dependencies().isEmpty()) {
                model = declare(call.reply().dependencies(), records);
            }
            compareWithWithheld(call);
            if (file != null) {
                records.add(call.line(model));
                made.add(model, call);
            }
        }
        write(records);
        versions.requireTrialStands();
        calls.forEach(this::remember);
        try {
            readAgainIfUsable();
        } catch (IOException e) {
            throw unreadable(e);
        }
    }

    /** Whether what a call of an earlier run has read is unchanged. */
    public synchronized boolean isCurrent(CallRecord call) {
        return versions.isCurrent(call.reply().dependencies());
    }

    /** The id of the model that has these dependencies. Its declaration joins the records, unless the file has it. */
    private String declare(Map<String, String> dependencies, List<String> records) {
        Map<String, String> parts = versions.partsFor(dependencies);
        String model = ModelVersions.id(parts);
        if (file != null && !versions.isDeclared(model)) {
            records.add(declaration(model, parts));
            versions.declare(model, parts);
        }
        ownModels.add(model);
        return model;
    }

    private void write(List<String> records) {
        if (file != null && !records.isEmpty()) {
            try {
                file.append(records);
            } catch (IOException e) {
                throw new BetapointException(
                        "the journal " + file.path() + " cannot be written (" + e.getMessage() + ")"
                                + OverflowJournal.save(file, records),
                        e);
            }
        }
    }

    private BetapointException unreadable(IOException e) {
        return new BetapointException("the journal " + path().orElseThrow() + " cannot be read: " + e, e);
    }

    /** Makes a call unless another process has made it. If one is making it now, this waits for its reply. */
    public void callOnce(CallRecord.Key key, Runnable checkCancelled, Runnable call) {
        JournalFile shared;
        synchronized (this) {
            shared = file;
        }
        long number = 1 + ((key.point().low() ^ identityHash) >>> 4);
        JournalFile.Lock lock = shared == null ? () -> {} : shared.lock(number, checkCancelled);
        try (lock) {
            refresh();
            if (find(key).isEmpty()) {
                call.run();
            }
        } catch (IOException e) {
            throw unreadable(e);
        }
    }

    /** Frees the memory of calls that will not be asked for again. */
    public synchronized void clear() {
        values.clear();
        failures.clear();
    }

    /** Notes for the result on where the file is, and on records in it that were not used. */
    public synchronized List<String> notes() {
        return Stream.concat(
                        path().stream().map(path -> "finished calls are kept in the journal " + path),
                        notes.notes().stream())
                .toList();
    }

    /** Warnings of files that changed during the analysis, and may have been edited. */
    public synchronized List<Warning> warnings() {
        return versions.warnings();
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
