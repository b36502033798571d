package org.mzoib.io;

import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Maps;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Writes the least that an .xlsx or an .ods workbook can be. */
final class Sheets {
    private Sheets() {}

    /** By name. */
    static byte[] zipped(Map<String, byte[]> parts) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, byte[]> part : parts.entrySet()) {
                zip.putNextEntry(new ZipEntry(part.getKey()));
                zip.write(part.getValue());
            }
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return bytes.toByteArray();
    }

    private static byte[] of(Map<String, String> parts) {
        return zipped(Maps.transformValues(parts, text -> text.getBytes(StandardCharsets.UTF_8)));
    }

    /** Takes the rows' XML, and the format code of style 1. */
    static byte[] xlsx(String rows, String format) {
        return of(ImmutableMap.of(
                "xl/workbook.xml",
                "<workbook><sheets><sheet name='S' id='1'/></sheets></workbook>",
                "xl/_rels/workbook.xml.rels",
                "<r><l Id='1' Target='s.xml'/><l Type='/styles' Target='f.xml'/></r>",
                "xl/f.xml",
                "<s><numFmt numFmtId='164' formatCode='" + format.replace("<", "&lt;")
                        + "'/><cellXfs><xf/><xf numFmtId='164'/></cellXfs></s>",
                "xl/s.xml",
                "<worksheet><sheetData>" + rows + "</sheetData></worksheet>"));
    }

    static byte[] ods(String rows) {
        return of(Map.of("content.xml", "<document><table name='S'>" + rows + "</table></document>"));
    }

    /** The rows of a plain CSV file, with numbers as numbers. */
    static String rows(String csv, boolean ods) {
        StringBuilder xml = new StringBuilder();
        csv.lines().forEach(line -> {
            xml.append(ods ? "<table-row>" : "<row>");
            for (String cell : Splitter.on(',').split(line)) {
                boolean number = cell.matches("[\\d.]+");
                xml.append(
                        ods
                                ? number
                                        ? "<table-cell value-type='float' value='" + cell + "'/>"
                                        : "<table-cell><p>" + cell + "</p></table-cell>"
                                : number ? "<c s='1'><v>" + cell + "</v></c>" : "<c t='str'><v>" + cell + "</v></c>");
            }
            xml.append(ods ? "</table-row>" : "</row>");
        });
        return xml.toString();
    }

    /** A table as text, as .xlsx and as .ods. */
    static List<byte[]> forms(String csv) {
        return List.of(csv.getBytes(StandardCharsets.UTF_8), xlsx(rows(csv, false), "General"), ods(rows(csv, true)));
    }
}
