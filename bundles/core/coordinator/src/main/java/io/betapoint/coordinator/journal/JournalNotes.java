package io.betapoint.coordinator.journal;

import io.betapoint.api.model.Dependencies;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Counts what one reading of a journal passes over, and words the notes that tell the user. */
final class JournalNotes {
    /** Keeps the note on a changed model to a line or two. */
    private static final int MAX_LISTED_PARTS = 10;

    private final ModelVersions versions;

    /** The number of values for each model, with the latest model last. */
    private final Map<String, Long> unused = new LinkedHashMap<>();

    private long usedWithoutDependencies;
    private long damaged;

    JournalNotes(ModelVersions versions) {
        this.versions = versions;
    }

    void addUnused(String model) {
        Long count = unused.remove(model);
        unused.put(model, count == null ? 1 : count + 1);
    }

    void addUsed(String model) {
        usedWithoutDependencies += versions.lacksDependencies(model) ? 1 : 0;
    }

    void addDamaged() {
        damaged++;
    }

    List<String> notes() {
        List<String> notes = new ArrayList<>();
        long others = 0;
        String latest = "";
        for (Map.Entry<String, Long> model : unused.entrySet()) {
            if (versions.lacksDependencies(model.getKey())) {
                notes.add("the journal's " + model.getValue() + " calls of release 0.1.0 were kept but not used, since "
                        + reason(versions.changes(model.getKey())));
            } else {
                others += model.getValue();
                latest = model.getKey();
            }
        }
        if (others > 0) {
            notes.add("the journal's " + others + " calls of other models were kept but not used; changed since the"
                    + " latest: " + list(versions.changes(latest)));
        }
        if (usedWithoutDependencies > 0) {
            notes.add(
                    "the journal's " + usedWithoutDependencies + " calls of release 0.1.0 do not record the files that"
                            + " the model finds by itself; delete the journal if one of those has changed");
        }
        if (!versions.outputs().isEmpty()) {
            notes.add("the model writes to these, so the journal does not compare them: " + list(versions.outputs()));
        }
        if (damaged > 0) {
            notes.add("the journal has " + damaged + " torn or damaged "
                    + (damaged == 1 ? "record, which was" : "records, which were") + " passed over");
        }
        return notes;
    }

    private String reason(Set<String> unrecorded) {
        if (versions.trialFailed()) {
            return "one of them was repeated and gave other values";
        }
        return unrecorded.isEmpty()
                ? "none of them was repeated to check it"
                : "they do not record what the model reads: " + list(unrecorded);
    }

    private static String list(Set<String> parts) {
        return parts.stream()
                .map(part -> part.startsWith(Dependencies.CALL) ? "the outputs of a call that was repeated" : part)
                .distinct()
                .limit(MAX_LISTED_PARTS)
                .collect(Collectors.joining(", "));
    }
}
