package org.mzoib.io.table;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** The number formats of an .ods workbook, each put into the code that .xlsx would have for it. */
final class OpenStyles {
    private static final Pattern CONDITION = Pattern.compile("value\\(\\) *(<=|>=|!=|<|>|=) *(-?[\\d.]+)");

    /** Styles inherit, but not from so far. */
    private static final int MOST_PARENTS = 20;

    private final Map<String, Section> sections = new HashMap<>();
    private final Map<String, CellStyle> cells = new HashMap<>();
    private final Map<String, Optional<NumberFormat>> formats = new ConcurrentHashMap<>();
    private boolean from1904;

    /** Takes its own code, and by condition the name of the section that applies in its place. */
    private record Section(String code, Map<String, String> others) {}

    private record CellStyle(String format, String parent) {}

    OpenStyles(XmlParts parts) {
        for (String part : List.of("styles.xml", OpenDocument.CONTENT)) {
            parts.visit(part, xml -> {
                String element = xml.getLocalName();
                String name = XmlParts.attribute(xml, "name");
                if (element.equals("style") && XmlParts.attribute(xml, "family").equals("table-cell")) {
                    cells.put(
                            name,
                            new CellStyle(
                                    XmlParts.attribute(xml, "data-style-name"),
                                    XmlParts.attribute(xml, "parent-style-name")));
                } else if (element.matches("(number|percentage|currency|date|text)-style")) {
                    sections.put(name, section(xml, element));
                } else if (element.equals("null-date")) {
                    from1904 = XmlParts.attribute(xml, "date-value").startsWith("1904");
                }
                return !element.equals("table");
            });
        }
    }

    private static Section section(XMLStreamReader xml, String element) throws XMLStreamException {
        boolean digits = false;
        boolean sign = false;
        Map<String, String> others = new LinkedHashMap<>();
        while (XmlParts.nextWithin(xml, element)) {
            Matcher condition = CONDITION.matcher(XmlParts.attribute(xml, "condition"));
            if (condition.matches()) {
                others.put(
                        "[" + condition.group(1).replace("!=", "<>") + condition.group(2) + "]",
                        XmlParts.attribute(xml, "apply-style-name"));
            }
            digits |= xml.getLocalName().endsWith("number");
            sign |= xml.getLocalName().equals("text") && xml.getElementText().contains("%");
        }
        String number = element.startsWith("percentage") ? "0%" : sign ? "0\"%\"" : "0";
        return new Section(element.startsWith("date") ? "yyyy" : digits ? number : "\"\"", others);
    }

    /** What a clean CSV file would hold of a number in a cell of this style; empty if the style has no format. */
    Optional<String> text(String style, String stored) {
        return formats.computeIfAbsent(style, this::format).map(format -> format.text(stored, from1904));
    }

    private Optional<NumberFormat> format(String style) {
        return Stream.iterate(cells.get(style), Objects::nonNull, each -> cells.get(each.parent))
                .limit(MOST_PARENTS)
                .flatMap(each -> Stream.ofNullable(sections.get(each.format)))
                .findFirst()
                .map(own -> new NumberFormat(
                        0,
                        Stream.concat(
                                        own.others.entrySet().stream()
                                                .flatMap(other -> Stream.ofNullable(sections.get(other.getValue()))
                                                        .map(section -> other.getKey() + section.code)),
                                        Stream.of(own.code))
                                .collect(Collectors.joining(";"))));
    }
}
