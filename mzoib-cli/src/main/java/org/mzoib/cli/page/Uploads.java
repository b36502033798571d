package org.mzoib.cli.page;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import com.google.common.hash.Hashing;
import com.google.common.primitives.Ints;
import java.util.Objects;
import org.mzoib.api.InvalidInputException;
import org.mzoib.api.Notice;
import org.mzoib.cli.options.ItsOptions;
import org.mzoib.cli.options.Named;
import org.mzoib.cli.options.SettingsFile;
import org.mzoib.io.Source;
import org.mzoib.its.analysis.Data;
import org.mzoib.report.FrontEnd;
import org.mzoib.report.Output;
import org.mzoib.report.format.Fields;

/** The files that the page has sent. They stay in memory, and the least recently used make room for new ones. */
final class Uploads {
    static final int MOST_BYTES = 32 << 20;
    private static final int MOST_IN_ALL = 128 << 20;
    private static final int LINES_SHOWN = 6;
    private static final int MOST_VALUES = 2000;

    /**
     * Files with equal content share their attempts, so that choosing a file again does not forget them. Its
     * description is JSON.
     */
    record Upload(Source source, int size, Attempts attempts, String description) {

        /** The distinct cells below a row of one column, which is given by its position from 0. */
        Reply values(Named query) {
            int column = Math.max(0, number(query, "column"));
            return Reply.of(new Fields()
                    .put(
                            "values",
                            source.lines(query.first("sheet"), number(query, "from"), Integer.MAX_VALUE).stream()
                                    .flatMap(line ->
                                            line.cells().stream().skip(column).limit(1))
                                    .filter(cell -> !cell.isBlank())
                                    .distinct()
                                    .limit(MOST_VALUES)
                                    .sorted()
                                    .toList()));
        }

        /** The series as the form reads them. */
        Reply plot(Named form, Named history) {
            return Reply.of(Preview.of(
                    read(form.into(new ItsOptions())), source, new SettingsFile(form, history.first("until"))));
        }

        private static int number(Named query, String name) {
            return Objects.requireNonNullElse(Ints.tryParse(query.first(name)), 1);
        }

        Reply lines(Named query) {
            int from = number(query, "from");
            return Reply.of(new Fields()
                    .put(
                            "lines",
                            source.lines(query.first("sheet"), from, LINES_SHOWN).stream()
                                    .map(line -> new Fields()
                                            .put("number", line.number())
                                            .put("cells", line.cells()))
                                    .toList()));
        }

        Data read(ItsOptions options) {
            if (options.data.lacksColumns()) {
                throw new InvalidInputException(
                        Notice.of("missing_setting", "Choose the columns of the time and of the outcome.")
                                .about("time"));
            }
            return options.reading().read(source);
        }
    }

    private final Cache<String, Upload> held = CacheBuilder.newBuilder()
            .concurrencyLevel(1)
            .maximumWeight(MOST_IN_ALL)
            .<String, Upload>weigher((id, upload) -> Math.max(upload.size(), 1 << 16))
            .build();

    /** The name is only a label: no file is opened by it. */
    Reply add(String name, byte[] content) {
        Source source = Source.of(name.isBlank() ? "data" : name, content);
        String inspection = Output.of(source.inspect(), FrontEnd.PLAIN).json();
        String id = Hashing.sha256().hashBytes(content).toString();
        String description = "{\"id\":\"" + id + "\",\"inspection\":" + inspection + "}";
        held.asMap()
                .compute(
                        id,
                        (same, earlier) -> new Upload(
                                source,
                                content.length,
                                earlier == null ? new Attempts() : earlier.attempts(),
                                description));
        return Reply.file("json", description);
    }

    Upload get(String id) {
        Upload upload = held.getIfPresent(id);
        if (upload == null) {
            throw new Refusal(404, "file_gone", "mzoib no longer holds this file. Choose it again.");
        }
        return upload;
    }
}
