package org.mzoib.io.table;

import com.google.common.base.Strings;
import com.google.common.io.ByteStreams;
import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.Optional;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.mzoib.api.InvalidInputException;

/**
 * The XML parts of a zip archive. Names are matched without their namespace, which is all that sets Strict OOXML apart.
 */
final class XmlParts {
    private final Bytes source;
    private final byte[] archive;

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
                try (InputStream content = zip.getInputStream(entry)) {
                    room -= entry.getSize() > room
                            ? entry.getSize()
                            : ByteStreams.exhaust(ByteStreams.limit(content, room + 1));
                }
                if (room < 0) {
                    throw source.error(
                            "too_large",
                            "the workbook unpacks to more than " + (most >> 20) + " MiB. Save the sheet as CSV.");
                }
            }
        } catch (IOException failed) {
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
        try (ZipFile zip = open()) {
            Optional<ZipArchiveEntry> entry = Collections.list(zip.getEntries()).stream()
                    .filter(each -> each.getName().replace('\\', '/').equalsIgnoreCase(part))
                    .findFirst();
            if (entry.isPresent()) {
                XMLStreamReader xml = factory.createXMLStreamReader(zip.getInputStream(entry.get()));
                for (boolean more = true; more && xml.hasNext(); ) {
                    more = xml.next() != XMLStreamConstants.START_ELEMENT || visitor.visit(xml);
                }
            }
        } catch (InvalidInputException refused) {
            throw refused;
        } catch (IOException | XMLStreamException | IllegalArgumentException | IndexOutOfBoundsException failed) {
            throw damaged();
        }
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
                "this is a zip archive, but not an .xlsx workbook that can be read. Open it in a spreadsheet program and save it as .xlsx or CSV.");
    }
}
