package org.mzoib.io.table;

import com.google.common.base.Strings;
import com.google.common.io.ByteStreams;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.mzoib.api.InvalidInputException;
import org.mzoib.api.Notice;

/**
 * The XML parts of a zip archive. Names are matched without their namespace, which is all that sets Strict OOXML apart.
 */
final class XmlParts {
    private static final int MOST_DEPTH = 100;
    private static final String LIMITS = "http://www.oracle.com/xml/jaxp/properties/";

    private final Bytes source;
    private final byte[] archive;
    private final Set<String> names = new HashSet<>();

    /** Sees each element's start, may read on from it, and returns whether to go on. */
    interface Visitor {
        boolean visit(XMLStreamReader xml) throws XMLStreamException;
    }

    /** Counts what really comes out, since the sizes that an archive declares may be false. */
    XmlParts(Bytes source, long most) {
        this.source = source;
        archive = source.all();
        try (ZipFile zip = open()) {
            long room = most;
            for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
                names.add(entry.getName());
                try (CheckedInputStream content = new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
                    room -= entry.getSize() > room
                            ? entry.getSize()
                            : ByteStreams.exhaust(ByteStreams.limit(content, room + 1));
                    if (room >= 0 && content.getChecksum().getValue() != entry.getCrc()) {
                        throw damaged();
                    }
                }
                if (room < 0) {
                    throw source.error(
                            "too_large",
                            "the workbook unpacks to more than " + (most >> 20) + " MiB. Save the sheet as CSV.");
                }
            }
        } catch (InvalidInputException refused) {
            throw refused;
        } catch (IOException | RuntimeException failed) {
            throw damaged();
        }
    }

    private ZipFile open() throws IOException {
        return ZipFile.builder().setByteArray(archive).get();
    }

    /** Visits a part's elements; none if there is no such part. */
    void visit(String part, Visitor visitor) {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        factory.setProperty(LIMITS + "maxElementDepth", MOST_DEPTH);
        // Without a DTD the only entities are such as &amp;, which newer JDKs would count against these.
        factory.setProperty(LIMITS + "totalEntitySizeLimit", 0);
        factory.setProperty(LIMITS + "maxGeneralEntitySizeLimit", 0);
        try (ZipFile zip = open()) {
            Optional<ZipArchiveEntry> entry = Collections.list(zip.getEntries()).stream()
                    .filter(each -> each.getName().replace('\\', '/').equalsIgnoreCase(part))
                    .findFirst();
            if (entry.isPresent()) {
                XMLStreamReader xml = factory.createXMLStreamReader(decoded(zip.getInputStream(entry.get())));
                for (boolean more = true; more && xml.hasNext(); ) {
                    more = xml.next() != XMLStreamConstants.START_ELEMENT || visitor.visit(xml);
                }
            }
        } catch (InvalidInputException refused) {
            throw refused;
        } catch (IOException | XMLStreamException | IllegalArgumentException | IndexOutOfBoundsException failed) {
            throw String.valueOf(failed.getMessage()).contains("JAXP00010006")
                    ? tooLarge("its XML is nested more than " + MOST_DEPTH + " deep")
                    : damaged();
        }
    }

    /** The JDK's parser would print its complaint about a byte that it cannot decode. */
    private static Reader decoded(InputStream part) throws IOException {
        PushbackInputStream content = new PushbackInputStream(part, 3);
        byte[] start = content.readNBytes(3);
        if (!Arrays.equals(start, new byte[] {(byte) 0xEF, (byte) 0xBB, (byte) 0xBF})) {
            content.unread(start);
        }
        boolean wide = start.length > 0 && (start[0] & 0xFE) == 0xFE;
        return new InputStreamReader(content, (wide ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8).newDecoder());
    }

    boolean has(String part) {
        return names.contains(part);
    }

    /** Takes a row's number, and a cell's position from 0. */
    void requireColumn(int row, long position) {
        if (position >= Row.MOST_COLUMNS) {
            throw tooLarge("row " + Notice.markRow(row) + " has a cell beyond column " + Row.MOST_COLUMNS);
        }
    }

    InvalidInputException tooLarge(String problem) {
        return source.error(
                "too_large",
                problem + ", which no spreadsheet program writes. Open it in one, and save it as .xlsx or CSV.");
    }

    static boolean isSet(XMLStreamReader xml, String name) {
        return Set.of("1", "true").contains(attribute(xml, name));
    }

    /** Moves to the next child of the element with this name, at any depth; false once that has ended. */
    static boolean nextWithin(XMLStreamReader xml, String parent) throws XMLStreamException {
        for (int event = xml.next(); event != XMLStreamConstants.START_ELEMENT; event = xml.next()) {
            if (event == XMLStreamConstants.END_ELEMENT && xml.getLocalName().equals(parent)) {
                return false;
            }
        }
        return true;
    }

    /** An attribute of the present element; empty if it has none. */
    static String attribute(XMLStreamReader xml, String name) {
        return Strings.nullToEmpty(xml.getAttributeValue(null, name));
    }

    InvalidInputException damaged() {
        return source.error(
                "unsupported_format",
                "this is a zip archive, but not an .xlsx or .ods workbook that can be read. Open it in a spreadsheet program and save it as .xlsx or CSV.");
    }
}
