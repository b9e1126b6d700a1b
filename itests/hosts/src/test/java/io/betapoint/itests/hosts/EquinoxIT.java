package io.betapoint.itests.hosts;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.launch.Framework;
import org.osgi.framework.launch.FrameworkFactory;

/** The repository's jars in Equinox, with the API as a bundle, driven through a Gogo that is not ours. */
@Timeout(120)
class EquinoxIT {
    @Test
    void analysesSwapsAndTakesADefault(@TempDir Path storage) throws Exception {
        Framework equinox = ServiceLoader.load(FrameworkFactory.class)
                .findFirst()
                .orElseThrow()
                .newFramework(Map.of(Constants.FRAMEWORK_STORAGE, storage.toString()));
        equinox.start();
        try {
            assertThat(equinox.getSymbolicName()).isEqualTo("org.eclipse.osgi");
            BundleContext context = equinox.getBundleContext();
            List<Bundle> bundles = new ArrayList<>();
            for (Path jar : BuildOutputs.files(BuildOutputs.REPOSITORY, ".jar")) {
                bundles.add(context.installBundle(jar.toUri().toString()));
            }
            for (Bundle bundle : bundles) {
                bundle.start();
            }
            Object gogo = context.getService(
                    context.getServiceReference("org.apache.felix.service.command.CommandProcessor"));
            Object session = gogo.getClass()
                    .getMethod("createSession", InputStream.class, OutputStream.class, OutputStream.class)
                    .invoke(
                            gogo,
                            InputStream.nullInputStream(),
                            OutputStream.nullOutputStream(),
                            OutputStream.nullOutputStream());
            String run = "betapoint:run '" + BuildOutputs.CANTILEVER + "'";

            assertThat(execute(session, run + " --method dr-sospa")).contains(BuildOutputs.CANTILEVER_PF);
            assertThat(execute(session, "betapoint:list")).doesNotContain("Unusable");
            assertThat(execute(session, "help betapoint:submit")).contains("in the background");
            assertThat(execute(session, "betapoint:prefer method form; (" + run + ") method"))
                    .isEqualTo("form");
            Path written = storage.resolve("result.xlsx");
            assertThat(execute(
                            session,
                            "betapoint:run '" + BuildOutputs.WORKBOOK + "' --method form --xlsx '" + written + "'"))
                    .contains("pf = ");
            assertThat(written).isNotEmptyFile();

            bundles.stream()
                    .filter(bundle -> bundle.getSymbolicName().equals("io.betapoint.method.sospa"))
                    .findAny()
                    .orElseThrow()
                    .update();
            assertThat(execute(session, run + " --method dr-sospa")).contains(BuildOutputs.CANTILEVER_PF);
        } finally {
            equinox.stop();
            equinox.waitForStop(20_000);
        }
    }

    private static String execute(Object session, String line) throws ReflectiveOperationException {
        return String.valueOf(
                session.getClass().getMethod("execute", CharSequence.class).invoke(session, line));
    }
}
