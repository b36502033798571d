package org.mzoib.io.table;

import static java.util.Objects.requireNonNull;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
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
    private final OpenStyles styles;

    /** By the first of each run of columns, the style of the cells that have none of their own. */
    private final NavigableMap<Long, String> columnStyles = new TreeMap<>(Map.of(0L, ""));

    private final int index;
    private final Predicate<Row> receiver;
    private final List<Worksheet.Merged> merged = new ArrayList<>();
    private int sheet = -1;
    private long number;
    private long repeated;
    private long columns;

    /** One pass over a sheet. */
    private OpenDocument(XmlParts parts, OpenStyles styles, int index, Predicate<Row> receiver) {
        this.styles = styles;
        this.parts = parts;
        this.index = index;
        this.receiver = receiver;
    }

    static List<Worksheet> sheets(XmlParts parts) {
        List<Worksheet> sheets = new ArrayList<>();
        Set<String> hiddenStyles = new HashSet<>();
        String[] style = {""};
        OpenStyles styles = new OpenStyles(parts);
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
                        receiver -> new OpenDocument(parts, styles, index, receiver).read(),
                        () -> new OpenDocument(parts, styles, index, row -> true).read().merged));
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
            if (sheet == index && xml.getLocalName().equals("table-column") && columns < Row.MOST_COLUMNS) {
                columnStyles.put(columns, XmlParts.attribute(xml, "default-cell-style-name"));
                columns += times(xml, "number-columns-repeated");
            }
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
        String ofRow = XmlParts.attribute(xml, "default-cell-style-name");
        int first = Ints.saturatedCast(number + 1);
        SortedMap<Integer, String> cells = new TreeMap<>();
        for (long position = 0; XmlParts.nextWithin(xml, "table-row"); ) {
            if (xml.getLocalName().endsWith("table-cell")) {
                int across = times(xml, "number-columns-repeated");
                int down = times(xml, "number-rows-spanned");
                String own = XmlParts.attribute(xml, "style-name");
                UnaryOperator<String> inStyle = cell(xml);
                for (int i = 0; i < across; i++) {
                    String ofColumn = requireNonNull(columnStyles.floorEntry(position + i))
                            .getValue();
                    String cell = inStyle.apply(!own.isEmpty() ? own : !ofRow.isEmpty() ? ofRow : ofColumn);
                    if (cell.isEmpty()) {
                        break;
                    }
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

    /**
     * A cell's text, given its style, since it may be repeated through columns of several. What a merged cell covers
     * counts as empty.
     */
    private UnaryOperator<String> cell(XMLStreamReader xml) throws XMLStreamException {
        boolean covered = xml.getLocalName().startsWith("covered");
        String type = XmlParts.attribute(xml, "value-type");
        String formula = XmlParts.attribute(xml, "formula");
        String value =
                XmlParts.attribute(xml, type.equals("date") || type.equals("boolean") ? type + "-value" : "value");
        Optional<String> shown = text(xml);
        return style -> switch (covered ? "covered" : type) {
            case "covered" -> "";
            case "date" -> NumberFormat.day(value);
            case "boolean" -> value;
            case "percentage" -> NumberFormat.Kind.PERCENT.text(value, false);
            // Under a format with sections, percents and dates are stored as plain numbers too.
            case "float", "currency" -> styles.text(style, value).orElseGet(() -> unstyled(value, shown.orElse("")));
            // A formula that gives nothing has an empty paragraph, and one that was never calculated has none.
            default ->
                shown.orElseGet(
                        () -> type.isEmpty() && !formula.isEmpty() ? formula.replaceFirst("^(\\w+:)?=?", "=") : "");
        };
    }

    /** Without a format, only what is shown can tell a fraction from a number with a sign after it. */
    private static String unstyled(String value, String shown) {
        Double stored = Doubles.tryParse(value);
        Double percent = shown.endsWith("%")
                ? Doubles.tryParse(shown.replace("%", "").replace(',', '.').strip())
                : null;
        return (stored == null || percent == null
                        ? NumberFormat.Kind.PLAIN
                        : Math.abs(100 * stored - percent) < Math.abs(stored - percent)
                                ? NumberFormat.Kind.PERCENT
                                : NumberFormat.Kind.SIGNED)
                .text(value, false);
    }

    /** That of the cell's own paragraphs, without comments and drawings; empty if it has none. */
    private static Optional<String> text(XMLStreamReader xml) throws XMLStreamException {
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
        return text.isEmpty() ? Optional.empty() : Optional.of(text.toString().strip());
    }
}
