import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/**
 * Packs the Python package and the distribution into a wheel, as PEP 427 describes it. It is in Java so that the build
 * needs no Python. The arguments are the version, the package's folder and the distribution's zip.
 */
final class BuildWheel {
    /** What the product needs to run, and the licences and notices of its libraries. */
    private static final List<String> CARRIED = List.of("bin", "lib", "bundles", "licenses", "THIRD-PARTY.md");

    private static final String METADATA = """
            Metadata-Version: 2.1
            Name: betapoint
            Version: %s
            Summary: Structural reliability analysis and design. It needs Java 17 or later.
            Requires-Python: >=3.10
            Provides-Extra: openmdao
            Requires-Dist: openmdao; extra == "openmdao"
            """;

    private static final String WHEEL = """
            Wheel-Version: 1.0
            Generator: betapoint
            Root-Is-Purelib: true
            Tag: py3-none-any
            """;

    private final ZipOutputStream wheel;
    private final StringBuilder record = new StringBuilder();

    private BuildWheel(ZipOutputStream wheel) {
        this.wheel = wheel;
    }

    public static void main(String[] arguments) throws IOException, NoSuchAlgorithmException {
        String version = arguments[0].replace("-SNAPSHOT", ".dev0");
        Path zip = Path.of(arguments[2]);
        Path file = zip.resolveSibling("betapoint-" + version + "-py3-none-any.whl");
        try (FileSystem distribution = FileSystems.newFileSystem(zip);
                ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(file))) {
            BuildWheel builder = new BuildWheel(out);
            Path source = Path.of(arguments[1]);
            builder.addAll("betapoint/", source, source);
            Path root = distribution.getPath("betapoint-" + arguments[0]);
            for (String part : CARRIED) {
                builder.addAll("betapoint/product/", root, root.resolve(part));
            }
            builder.finish("betapoint-" + version + ".dist-info/", version);
        }
    }

    private void addAll(String prefix, Path root, Path part) throws IOException, NoSuchAlgorithmException {
        try (Stream<Path> files = Files.walk(part)) {
            for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
                String name = prefix + root.relativize(file).toString().replace('\\', '/');
                if (!name.contains("/__pycache__/")) {
                    add(name, Files.readAllBytes(file));
                }
            }
        }
    }

    private void finish(String folder, String version) throws IOException, NoSuchAlgorithmException {
        add(folder + "METADATA", METADATA.formatted(version).getBytes(UTF_8));
        add(folder + "WHEEL", WHEEL.getBytes(UTF_8));
        add(folder + "entry_points.txt", "[console_scripts]\nbetapoint = betapoint.__main__:main\n".getBytes(UTF_8));
        write(folder + "RECORD", (record + folder + "RECORD,,\n").getBytes(UTF_8));
    }

    private void add(String name, byte[] content) throws IOException, NoSuchAlgorithmException {
        write(name, content);
        byte[] digest = MessageDigest.getInstance("SHA-256").digest(content);
        String hash = Base64.getUrlEncoder().withoutPadding().encodeToString(digest);
        record.append(name + ",sha256=" + hash + "," + content.length + "\n");
    }

    private void write(String name, byte[] content) throws IOException {
        // A jar is compressed already.
        wheel.setLevel(name.endsWith(".jar") ? Deflater.NO_COMPRESSION : Deflater.DEFAULT_COMPRESSION);
        wheel.putNextEntry(new ZipEntry(name));
        wheel.write(content);
        wheel.closeEntry();
    }
}
