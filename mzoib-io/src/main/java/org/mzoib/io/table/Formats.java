package org.mzoib.io.table;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.mzoib.api.Notice;
import org.mzoib.its.internal.Names;

/** Tells a file's format from its first bytes, whatever it is named. */
public final class Formats {
    /** A statistics package's own format, and how to get a CSV file from it. */
    private record Foreign(String name, List<String> endings, String signature, String export) {}

    private static final List<Foreign> FOREIGN = List.of(
            new Foreign(
                    "a Stata file",
                    List.of(".dta"),
                    "<stata_dta>",
                    "In Stata: use FILE, and then export delimited using data.csv"),
            new Foreign(
                    "an SPSS file",
                    List.of(".sav", ".zsav", ".por"),
                    "$FL",
                    "In SPSS: SAVE TRANSLATE OUTFILE='data.csv' /TYPE=CSV /FIELDNAMES."),
            new Foreign(
                    "a SAS file",
                    List.of(".sas7bdat", ".xpt"),
                    "HEADER RECORD*******LIB",
                    "In SAS: proc export data=NAME outfile='data.csv' dbms=csv; run;"),
            new Foreign(
                    "a saved R workspace",
                    List.of(".rdata", ".rda"),
                    "RDX",
                    "In R: write.csv(get(load(FILE)[1]), 'data.csv', row.names = FALSE)"),
            new Foreign(
                    "a saved R object",
                    List.of(".rds"),
                    "X\n\0\0\0",
                    "In R: write.csv(readRDS(FILE), 'data.csv', row.names = FALSE)"));

    private Formats() {}

    /** The sheet with this name, or else the visible ones. The wanted columns settle a text file's separator. */
    public static List<RowSource> sheets(
            Bytes source, @Nullable String sheet, @Nullable String encoding, List<String> wanted) {
        String name = source.name().toLowerCase(Locale.ROOT);
        String start = new String(source.head, StandardCharsets.ISO_8859_1);
        for (Foreign format : FOREIGN) {
            if (format.endings.stream().anyMatch(name::endsWith)
                    || (start.startsWith(format.signature)
                            && (format.signature.length() > 3 || start.contains("\0")))) {
                throw source.error(
                        "unsupported_format", "this is " + format.name + ". Export it as CSV first. " + format.export);
            }
        }
        if (name.endsWith(".xls") && (source.startsWith('<') || source.startsWith(0x09, 0x08))) {
            throw source.error(
                    "unsupported_format",
                    "this is a web page or a workbook from before 1997, named as an .xls file. Open it in a spreadsheet program, and save it as .xlsx or CSV.");
        }
        boolean old = source.startsWith(0xD0, 0xCF, 0x11, 0xE0);
        if (old || source.startsWith('P', 'K', 3, 4)) {
            return chosen(source, old ? OldWorkbook.sheets(source) : zipped(new XmlParts(source, Bytes.MOST)), sheet);
        }
        if (sheet != null) {
            throw source.error(Notice.of("conflicting_settings", "this is a text file,")
                    .remedy("and {sheet} applies to workbooks. Leave it out."));
        }
        return List.of(DelimitedText.of(source, Encoding.of(source, encoding), wanted));
    }

    private static List<Worksheet> zipped(XmlParts parts) {
        return parts.has(OpenDocument.CONTENT) ? OpenDocument.sheets(parts) : Workbook.sheets(parts);
    }

    private static List<RowSource> chosen(Bytes source, List<Worksheet> sheets, @Nullable String wanted) {
        if (wanted == null) {
            return sheets.stream()
                    .filter(Worksheet::visible)
                    .<RowSource>map(sheet -> sheet)
                    .toList();
        }
        List<String> names = sheets.stream().map(Worksheet::name).toList();
        int[] found = Names.find(names, wanted);
        if (found.length == 0) {
            throw source.error(Notice.of(
                            "unknown_value",
                            "there is no sheet " + Names.quote(wanted) + ". " + Names.suggest(names, wanted))
                    .about("sheet"));
        }
        return List.of(sheets.get(found[0]));
    }
}
