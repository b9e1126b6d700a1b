package io.betapoint.itests.support;

import static io.betapoint.itests.support.RunningProduct.command;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;

/** A command's outcome with its report, whose body must be well-formed enough for an XML parser. */
public record ReportPage(RunningProduct.Outcome outcome, Path file, String html, Document body) {
    public static ReportPage of(Path folder, Object... arguments) {
        try {
            Path file = Files.createTempFile(folder, "report", ".html");
            RunningProduct.Outcome outcome =
                    command(Stream.concat(Arrays.stream(arguments), Stream.of("--report", file))
                            .toArray());
            String html = Files.readString(file);
            assertThat(html).as(outcome.err()).startsWith("<!DOCTYPE html>");
            String body = html.substring(html.indexOf("<body>"), html.lastIndexOf("</html>"));
            Document parsed = DocumentBuilderFactory.newInstance()
                    .newDocumentBuilder()
                    .parse(new InputSource(new StringReader(body)));
            ReportPage page = new ReportPage(outcome, file, html, parsed);
            assertThat(page.all("path"))
                    .allSatisfy(path -> assertThat(path.getAttribute("d")).matches("M[-MLHVmlhvaz\\d. ]+"));
            assertThat(page.all("text"))
                    .allSatisfy(label -> assertThat(label.getTextContent()).doesNotContain("NaN", "Infinity"));
            return page;
        } catch (IOException | ParserConfigurationException | SAXException e) {
            throw new AssertionError(e);
        }
    }

    /** A problem file in the standard normal variables u[1] to u[n]. */
    public static Path standard(Path folder, int n, String rest) throws IOException {
        return Files.writeString(
                Files.createTempFile(folder, "problem", ".yaml"),
                "variables:\n  c: 3\n  u: {distribution: normal, size: " + n + ", mean: 0, std: 1}\n" + rest + "\n");
    }

    public List<Element> all(String tag) {
        return elements(body.getElementsByTagName(tag));
    }

    private static List<Element> elements(NodeList nodes) {
        return IntStream.range(0, nodes.getLength())
                .mapToObj(k -> (Element) nodes.item(k))
                .toList();
    }

    public List<String> texts(String tag) {
        return all(tag).stream().map(Element::getTextContent).toList();
    }

    /** The first section, which must be the verdict. */
    public Element verdict() {
        Element first = all("section").get(0);
        assertThat(first.getAttribute("class")).startsWith("verdict ");
        return first;
    }

    public String section(String heading) {
        return all("section").stream()
                .map(Element::getTextContent)
                .filter(text -> text.startsWith(heading))
                .findFirst()
                .orElseThrow(() -> new AssertionError("no section " + heading + " among " + texts("h2")));
    }

    /** The cells of the first row that starts with this text. */
    public List<String> row(String first) {
        return row("", first);
    }

    /** The same within the sections whose heading starts with this text. */
    public List<String> row(String heading, String first) {
        NodeList cells = all("section").stream()
                .filter(section -> section.getTextContent().startsWith(heading))
                .flatMap(section -> elements(section.getElementsByTagName("tr")).stream())
                .filter(row -> row.getFirstChild().getTextContent().equals(first))
                .findFirst()
                .orElseThrow()
                .getChildNodes();
        return IntStream.range(0, cells.getLength())
                .mapToObj(k -> cells.item(k).getTextContent())
                .toList();
    }

    /** The pixels at which the marks or lines of a style start, outside the keys. */
    public List<List<Double>> starts(String style) {
        return all("path").stream()
                .filter(path -> path.getAttribute("class").equals(style)
                        && !((Element) path.getParentNode()).hasAttribute("aria-hidden"))
                .flatMap(path -> Pattern.compile("M(-?[\\d.]+) (-?[\\d.]+)")
                        .matcher(path.getAttribute("d"))
                        .results())
                .map(found -> List.of(Double.valueOf(found.group(1)), Double.valueOf(found.group(2))))
                .toList();
    }
}
