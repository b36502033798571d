package org.mzoib.io.table;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** An .ods workbook. All its sheets are in one part, which is read again for each. */
final class OpenDocument {
    static final String CONTENT = "content.xml";

    /** A few bytes can repeat a cell any number of times. */
    private static final int MOST_REPEATED = 10_000_000;

    private final XmlParts parts;
    private final int index;
    private final Predicate<Row> receiver;
    private final List<Worksheet.Merged> merged = new ArrayList<>();
    private int sheet = -1;
    private long number;
    private long repeated;

    /** One pass over a sheet. */
    private OpenDocument(XmlParts parts, int index, Predicate<Row> receiver) {
        this.parts = parts;
        this.index = index;
        this.receiver = receiver;
    }

    static List<Worksheet> sheets(XmlParts parts) {
        List<Worksheet> sheets = new ArrayList<>();
        Set<String> hiddenStyles = new HashSet<>();
        String[] style = {""};
        parts.visit(CONTENT, xml -> {
            if (xml.getLocalName().equals("style")) {
                style[0] = XmlParts.attribute(xml, "name");
            } else if (xml.getLocalName().equals("table-properties")
                    && XmlParts.attribute(xml, "display").equals("false")) {
                hiddenStyles.add(style[0]);
            } else if (xml.getLocalName().equals("table")) {
                int index = sheets.size();
                sheets.add(new Worksheet(
                        XmlParts.attribute(xml, "name"),
                        !hiddenStyles.contains(XmlParts.attribute(xml, "style-name")),
                        receiver -> new OpenDocument(parts, index, receiver).read(),
                        () -> new OpenDocument(parts, index, row -> true).read().merged));
            }
            return true;
        });
        if (sheets.isEmpty()) {
            throw parts.damaged();
        }
        return sheets;
    }

    private OpenDocument read() {
        parts.visit(CONTENT, xml -> {
            sheet += xml.getLocalName().equals("table") ? 1 : 0;
            return (sheet == index && xml.getLocalName().equals("table-row")) ? row(xml) : sheet <= index;
        });
        return this;
    }

    private static int times(XMLStreamReader xml, String attribute) {
        String given = XmlParts.attribute(xml, attribute);
        return given.isEmpty() ? 1 : Math.max(1, Integer.parseInt(given));
    }

    private boolean row(XMLStreamReader xml) throws XMLStreamException {
        int times = times(xml, "number-rows-repeated");
        boolean hidden = Set.of("collapse", "filter").contains(XmlParts.attribute(xml, "visibility"));
        int first = Ints.saturatedCast(number + 1);
        SortedMap<Integer, String> cells = new TreeMap<>();
        for (long position = 0; XmlParts.nextWithin(xml, "table-row"); ) {
            if (xml.getLocalName().endsWith("table-cell")) {
                int across = times(xml, "number-columns-repeated");
                int down = times(xml, "number-rows-spanned");
                String cell = cell(xml);
                for (int i = 0; i < across && !cell.isEmpty(); i++) {
                    parts.requireColumn(first, position + i);
                    cells.put((int) position + i, cell);
                    repeated += i == 0 ? times - 1 : times;
                    if (down > 1) {
                        merged.add(new Worksheet.Merged((int) position + i, first, Ints.saturatedCast(number + down)));
                    }
                }
                position += across;
            }
        }
        number += times;
        if (repeated > MOST_REPEATED) {
            throw parts.tooLarge("it repeats more than " + MOST_REPEATED + " cells");
        }
        return cells.isEmpty()
                || IntStream.range(0, times).allMatch(i -> receiver.test(Row.of(first + i, cells, hidden)));
    }

    /** What a merged cell covers is not shown, and counts as empty. */
    private static String cell(XMLStreamReader xml) throws XMLStreamException {
        boolean covered = xml.getLocalName().startsWith("covered");
        String type = XmlParts.attribute(xml, "value-type");
        String formula = XmlParts.attribute(xml, "formula");
        String value =
                XmlParts.attribute(xml, type.equals("date") || type.equals("boolean") ? type + "-value" : "value");
        String shown = text(xml);
        return covered
                ? ""
                : switch (type) {
                    case "date" -> value.replaceFirst("T.*", "");
                    case "boolean" -> value;
                    case "percentage" -> NumberFormat.Kind.PERCENT.text(value, false);
                    case "float", "currency" ->
                        (shown.endsWith("%") ? NumberFormat.Kind.SIGNED : NumberFormat.Kind.PLAIN).text(value, false);
                    default ->
                        type.isEmpty() && shown.isEmpty() && !formula.isEmpty()
                                ? formula.replaceFirst("^(\\w+:)?=?", "=")
                                : shown;
                };
    }

    /** That of the cell's own paragraphs, without comments and drawings. */
    private static String text(XMLStreamReader xml) throws XMLStreamException {
        StringBuilder text = new StringBuilder();
        boolean paragraph = false;
        for (int depth = 0; depth >= 0; ) {
            int event = xml.next();
            if (event == XMLStreamConstants.START_ELEMENT) {
                paragraph = depth++ == 0 ? xml.getLocalName().equals("p") : paragraph;
                text.append(paragraph && Set.of("p", "s", "tab", "line-break").contains(xml.getLocalName()) ? " " : "");
            } else if (event == XMLStreamConstants.END_ELEMENT) {
                depth--;
            } else if (paragraph && depth > 0 && xml.isCharacters()) {
                text.append(xml.getText());
            }
        }
        return text.toString().strip();
    }
}
