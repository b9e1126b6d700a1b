package io.betapoint.api.model;

import java.util.Map;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * What a {@link Program} reads beyond its {@link Program#identity}, such as the files that its scripts name. Each
 * dependency has a name, as in "file /data/mesh.inp", and a state, which is a digest or one of the constants here. A
 * {@link Reply} tells the states under which its call ran, and a journal reuses it only while they are the same.
 */
@ConsumerType
public interface Dependencies {
    /** The state of what does not exist. */
    String ABSENT = "absent";

    /** The state of what is never compared, because the program writes it or the user has excluded it. */
    String IGNORED = "ignored";

    /** Starts the state of what was created or appended to during a call. The rest tells one change from another. */
    String EXTENDED = "extended ";

    /** Starts the state of what changed in any other way during a call. The rest tells one change from another. */
    String REPLACED = "replaced ";

    /**
     * Starts the name of a file that counts only because it lies in a folder which is a dependency. Its path follows.
     * If the program adds files to that folder, one that appears later is taken for an output.
     */
    String ENTRY = "entry ";

    /**
     * Starts the name of a call by which to recognize a model whose code cannot be seen. Its inputs follow, and its
     * state is a digest of its outputs, which {@link #state} finds by repeating it. A journal keeps the first few.
     */
    String CALL = "call at ";

    Dependencies NONE = new Dependencies() {
        @Override
        public Map<String, String> expected() {
            return Map.of();
        }

        @Override
        public String state(String name) {
            return ABSENT;
        }
    };

    /** The dependencies that are known before any call, with their states. A record that lacks one is not reused. */
    Map<String, String> expected();

    /** The present state of any dependency that a reply has named, in this process or in an earlier one. */
    String state(String name);
}
