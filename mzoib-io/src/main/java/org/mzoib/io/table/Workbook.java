package org.mzoib.io.table;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/**
 * An .xlsx workbook. The streaming libraries read neither Strict OOXML, dates stored as text, merged cells nor rows
 * without numbers, and the few elements that hold a sheet's values take less code than working around that.
 */
public final class Workbook {

    private static final Pattern RANGE = Pattern.compile("([A-Z]+)(\\d+):[A-Z]+(\\d+)");
    private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

    private final XmlParts parts;
    private final List<String> strings = new ArrayList<>();
    private final List<NumberFormat> styles = new ArrayList<>();
    private boolean from1904;

    /** Programs that cannot calculate ask for that, and store 0 for every formula. */
    private boolean uncalculated;

    private record Link(String id, String type, String target) {}

    private Workbook(XmlParts parts) {
        this.parts = parts;
    }

    static List<Worksheet> sheets(XmlParts parts) {
        return new Workbook(parts).sheets();
    }

    private List<Worksheet> sheets() {
        String main = target(links(""), "/officeDocument").orElse("xl/workbook.xml");
        List<Link> links = links(main);
        target(links, "/sharedStrings")
                .ifPresent(part ->
                        parts.visit(part, xml -> !xml.getLocalName().equals("si") || strings.add(richText(xml, "si"))));
        target(links, "/styles").ifPresent(this::readStyles);
        List<Worksheet> sheets = new ArrayList<>();
        parts.visit(main, xml -> {
            if (xml.getLocalName().equals("workbookPr")) {
                from1904 |= XmlParts.isSet(xml, "date1904");
            } else if (xml.getLocalName().equals("calcPr")) {
                uncalculated = XmlParts.isSet(xml, "fullCalcOnLoad");
            } else if (xml.getLocalName().equals("sheet")) {
                String id = XmlParts.attribute(xml, "id");
                String part = links.stream()
                        .filter(link -> link.id.equals(id))
                        .map(Link::target)
                        .findFirst()
                        .orElse("");
                sheets.add(new Worksheet(
                        XmlParts.attribute(xml, "name"),
                        Set.of("", "visible").contains(XmlParts.attribute(xml, "state")),
                        receiver -> rows(part, receiver),
                        () -> merged(part)));
            }
            return true;
        });
        if (sheets.isEmpty()) {
            throw parts.damaged();
        }
        return sheets;
    }

    private List<Link> links(String part) {
        int slash = part.lastIndexOf('/') + 1;
        List<Link> links = new ArrayList<>();
        parts.visit(part.substring(0, slash) + "_rels/" + part.substring(slash) + ".rels", xml -> {
            String target = XmlParts.attribute(xml, "Target");
            return links.add(new Link(
                    XmlParts.attribute(xml, "Id"),
                    XmlParts.attribute(xml, "Type"),
                    target.startsWith("/")
                            ? target.substring(1)
                            : com.google.common.io.Files.simplifyPath(part.substring(0, slash) + target)));
        });
        return links;
    }

    private static Optional<String> target(List<Link> links, String type) {
        return links.stream()
                .filter(link -> link.type.endsWith(type))
                .map(Link::target)
                .findFirst();
    }

    private void readStyles(String part) {
        Map<String, String> codes = new HashMap<>();
        parts.visit(part, xml -> {
            if (xml.getLocalName().equals("numFmt")) {
                codes.put(XmlParts.attribute(xml, "numFmtId"), XmlParts.attribute(xml, "formatCode"));
            }
            if (!xml.getLocalName().equals("cellXfs")) {
                return true;
            }
            while (XmlParts.nextWithin(xml, "cellXfs")) {
                if (xml.getLocalName().equals("xf")) {
                    String id = XmlParts.attribute(xml, "numFmtId");
                    styles.add(new NumberFormat(id.isEmpty() ? 0 : Integer.parseInt(id), codes.getOrDefault(id, "")));
                }
            }
            return false;
        });
    }

    /** The text of all runs, without any phonetic guide. */
    private static String richText(XMLStreamReader xml, String element) throws XMLStreamException {
        StringBuilder text = new StringBuilder();
        boolean phonetic = false;
        while (XmlParts.nextWithin(xml, element)) {
            phonetic |= xml.getLocalName().equals("rPh");
            if (xml.getLocalName().equals("t") && !phonetic) {
                text.append(xml.getElementText());
            }
        }
        return ESCAPE.matcher(text)
                .replaceAll(
                        escape -> Matcher.quoteReplacement(Character.toString(Integer.parseInt(escape.group(1), 16))));
    }

    private void rows(String part, Predicate<Row> receiver) {
        int[] number = {0};
        parts.visit(part, xml -> {
            if (!xml.getLocalName().equals("row")) {
                return true;
            }
            String given = XmlParts.attribute(xml, "r");
            number[0] = given.isEmpty() ? number[0] + 1 : Integer.parseInt(given);
            boolean hidden = XmlParts.isSet(xml, "hidden");
            SortedMap<Integer, String> cells = new TreeMap<>();
            for (int next = 0; XmlParts.nextWithin(xml, "row"); ) {
                if (xml.getLocalName().equals("c")) {
                    int position = Math.max(next, column(XmlParts.attribute(xml, "r")));
                    parts.requireColumn(number[0], position);
                    next = position + 1;
                    String cell = cell(xml);
                    if (!cell.isEmpty()) {
                        cells.put(position, cell);
                    }
                }
            }
            return receiver.test(Row.of(number[0], cells, hidden));
        });
    }

    /** From 0; −1 if the reference is empty. */
    private static int column(String reference) {
        return reference
                        .chars()
                        .takeWhile(Character::isLetter)
                        .reduce(
                                0,
                                (sum, letter) -> Math.min(
                                        Row.MOST_COLUMNS + 1, 26 * sum + Character.toUpperCase(letter) - 'A' + 1))
                - 1;
    }

    private String cell(XMLStreamReader xml) throws XMLStreamException {
        String type = XmlParts.attribute(xml, "t");
        String style = XmlParts.attribute(xml, "s");
        String value = "";
        String formula = null;
        while (XmlParts.nextWithin(xml, "c")) {
            switch (xml.getLocalName()) {
                case "v" -> value = xml.getElementText().strip();
                case "f" -> formula = xml.getElementText();
                case "is" -> value = richText(xml, "is");
                default -> {}
            }
        }
        if (value.isEmpty() || (uncalculated && formula != null && value.equals("0") && !type.equals("b"))) {
            // A formula that was never calculated is refused later, rather than taken for a missing period.
            return formula != null && !type.equals("str") ? "=" + formula : "";
        }
        return switch (type) {
            case "s" -> item(strings, value, "(damaged)");
            case "b" -> Boolean.toString(!value.equals("0"));
            case "d" -> NumberFormat.day(value);
            case "", "n" ->
                item(styles, style.isEmpty() ? "0" : style, NumberFormat.GENERAL)
                        .text(value, from1904);
            default -> value;
        };
    }

    /** A bad cell is refused only when it is used. */
    private static <T> T item(List<T> items, String position, T otherwise) {
        Integer index = Ints.tryParse(position);
        return index != null && index >= 0 && index < items.size() ? items.get(index) : otherwise;
    }

    private List<Worksheet.Merged> merged(String part) {
        List<Worksheet.Merged> ranges = new ArrayList<>();
        parts.visit(part, xml -> {
            Matcher range = RANGE.matcher(xml.getLocalName().equals("mergeCell") ? XmlParts.attribute(xml, "ref") : "");
            return !range.matches()
                    || ranges.add(new Worksheet.Merged(
                            column(range.group(1)),
                            Integer.parseInt(range.group(2)),
                            Integer.parseInt(range.group(3))));
        });
        return ranges;
    }
}
