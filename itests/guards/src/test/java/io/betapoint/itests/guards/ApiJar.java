package io.betapoint.itests.guards;

import aQute.bnd.differ.Baseline;
import aQute.bnd.differ.DiffPluginImpl;
import aQute.bnd.osgi.Analyzer;
import aQute.bnd.osgi.Constants;
import aQute.bnd.osgi.EmbeddedResource;
import aQute.bnd.osgi.Jar;
import aQute.bnd.osgi.Processor;
import aQute.bnd.service.diff.Delta;
import aQute.bnd.service.diff.Diff;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Gathers the classes that third parties compile against into one jar, and has bnd compare two such jars. */
final class ApiJar {
    /** This class is public only so that tests can use it, and is no part of the API. */
    private static final String NO_API = "io/betapoint/launcher/Platform.class";

    private ApiJar() {}

    /** Exports every package of these jars or folders, at the version that it declares. */
    static Jar of(List<Path> parts) throws Exception {
        Jar surface = new Jar("surface");
        for (Path part : parts) {
            try (Jar jar = new Jar(part.toFile())) {
                for (String name : jar.getResources().keySet()) {
                    if (name.endsWith(".class") && !name.equals(NO_API)) {
                        try (InputStream content = jar.getResource(name).openInputStream()) {
                            surface.putResource(name, new EmbeddedResource(content.readAllBytes(), 0));
                        }
                    }
                }
            }
        }
        try (Analyzer analyzer = new Analyzer()) {
            analyzer.setJar(surface);
            analyzer.setProperty(Constants.BUNDLE_SYMBOLICNAME, "io.betapoint.baseline");
            analyzer.setProperty(Constants.EXPORT_PACKAGE, "*");
            analyzer.setProperty(Constants.IMPORT_PACKAGE, "!*");
            analyzer.setProperty(Constants.NOEXTRAHEADERS, "true");
            surface.setManifest(analyzer.calcManifest());
            // Detach the jar, or closing the analyzer would close it too.
            analyzer.removeClose(surface);
            analyzer.setJar((Jar) null);
        }
        surface.setReproducible("true");
        return surface;
    }

    /** Describes each package that is gone, or whose version was not raised enough for its changes. */
    static List<String> faults(Jar newer, Jar older) throws Exception {
        List<String> faults = new ArrayList<>();
        try (Processor reporter = new Processor()) {
            for (Baseline.Info info : new Baseline(reporter, new DiffPluginImpl()).baseline(newer, older, null)) {
                if (info.packageDiff.getDelta() == Delta.REMOVED) {
                    faults.add(info.packageName + " is gone");
                } else if (info.mismatch) {
                    faults.add(info.packageName + " is at " + info.newerVersion + " and needs " + info.suggestedVersion
                            + ":" + changes(info.packageDiff, "\n "));
                }
            }
        }
        return faults;
    }

    private static String changes(Diff parent, String path) {
        StringBuilder changes = new StringBuilder();
        for (Diff diff : parent.getChildren()) {
            if (diff.getDelta() == Delta.ADDED || diff.getDelta() == Delta.REMOVED) {
                String what = (diff.getDelta() + " " + diff.getType()).toLowerCase(Locale.ROOT);
                changes.append(path + " " + what + " " + diff.getName());
            } else {
                changes.append(changes(diff, path + " " + diff.getName() + ":"));
            }
        }
        return changes.toString();
    }
}
