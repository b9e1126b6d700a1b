package io.betapoint.problemfile.table;

import io.betapoint.api.BadInputException;
import io.betapoint.api.Limits;
import io.betapoint.api.Place;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/**
 * What must be known of a workbook before its XML is parsed. Inspection uses the JDK alone, so that a CSV file loads no
 * class of the workbook library.
 *
 * @param hasStyles whether there are number formats, which the library must not be asked for otherwise
 * @param awaitsCalculation whether the program that wrote the file left its formulas for a spreadsheet to calculate
 */
record WorkbookArchive(boolean hasStyles, boolean awaitsCalculation) {
    private static final byte[] ZIP_SIGNATURE = {'P', 'K', 3, 4};

    /** The start of a compound file, which is the container of both an .xls and an encrypted .xlsx. */
    private static final byte[] COMPOUND_SIGNATURE = {(byte) 0xd0, (byte) 0xcf, 0x11, (byte) 0xe0};

    private static final Pattern FULL_CALCULATION = Pattern.compile("fullCalcOnLoad=[\"'](1|true)");
    private static final String SAVE_AGAIN = "save it as an Excel workbook (.xlsx) or as CSV";

    /** Returns nothing for a text file, and refuses a workbook that cannot be read. */
    static Optional<WorkbookArchive> inspect(TableFile file) {
        Place place = file.place(0);
        byte[] signature = signature(file);
        if (Arrays.equals(signature, COMPOUND_SIGNATURE)) {
            throw new BadInputException(
                    place,
                    place.source().toLowerCase(Locale.ROOT).endsWith(".xls")
                            ? "this is a workbook in the old .xls format, which is not read; " + SAVE_AGAIN
                            : "this workbook is encrypted, or is an old .xls under another name; " + SAVE_AGAIN
                                    + ", without a password");
        }
        if (!Arrays.equals(signature, ZIP_SIGNATURE)) {
            return Optional.empty();
        }
        try (ZipFile zip = new ZipFile(file.path().toFile(), StandardCharsets.ISO_8859_1)) {
            return Optional.of(inspect(zip, place));
        } catch (IOException e) {
            throw damaged(place, e);
        }
    }

    private static byte[] signature(TableFile file) {
        try (InputStream in = Files.newInputStream(file.path())) {
            return in.readNBytes(ZIP_SIGNATURE.length);
        } catch (IOException e) {
            // The reader of text meets the same fault, and words it.
            return new byte[0];
        }
    }

    private static WorkbookArchive inspect(ZipFile zip, Place place) throws IOException {
        List<? extends ZipEntry> entries = Collections.list(zip.entries());
        if (entries.stream().mapToDouble(ZipEntry::getSize).sum() > Limits.WORKBOOK_BYTES) {
            throw new BadInputException(
                    place,
                    "the workbook unpacks to a size " + Limits.past(Limits.WORKBOOK_BYTES, "bytes")
                            + "; save the sheet in a workbook of its own, or as CSV");
        }
        for (ZipEntry entry : entries) {
            requireIntact(zip, entry);
        }
        String types = text(zip, "[Content_Types].xml");
        String workbook = text(zip, "xl/workbook.xml");
        String otherFormat = "";
        if (text(zip, "mimetype").contains("opendocument")) {
            otherFormat = "an OpenDocument file";
        } else if (zip.getEntry("xl/workbook.bin") != null) {
            otherFormat = "a binary workbook (.xlsb)";
        } else if (workbook.contains("purl.oclc.org/ooxml/spreadsheetml")) {
            otherFormat = "a workbook in Strict Open XML";
        } else if (!types.contains("spreadsheetml")) {
            otherFormat = "an archive of another kind than a workbook";
        }
        if (!otherFormat.isEmpty()) {
            throw new BadInputException(place, "this is " + otherFormat + ", which is not read; " + SAVE_AGAIN);
        }
        return new WorkbookArchive(
                types.contains("spreadsheetml.styles"),
                FULL_CALCULATION.matcher(workbook).find());
    }

    /**
     * Compares an entry with its declared size and checksum. The library checks neither, so it would read a changed
     * digit, and unpack an entry of any size.
     */
    private static void requireIntact(ZipFile zip, ZipEntry entry) throws IOException {
        try (CheckedInputStream in = new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
            if (in.skip(entry.getSize() + 1) != entry.getSize()
                    || in.getChecksum().getValue() != entry.getCrc()) {
                throw new ZipException(entry.getName() + " does not have its recorded size and checksum");
            }
        }
    }

    private static String text(ZipFile zip, String name) throws IOException {
        ZipEntry entry = zip.getEntry(name);
        if (entry == null) {
            return "";
        }
        try (InputStream in = zip.getInputStream(entry)) {
            return new String(in.readAllBytes(), StandardCharsets.ISO_8859_1);
        }
    }

    static BadInputException damaged(Place place, Exception cause) {
        String detail = String.valueOf(cause.getMessage()).lines().findFirst().orElse("");
        return new BadInputException(
                place, "the workbook cannot be read (" + detail + "); open it in a spreadsheet, and save it again");
    }
}
