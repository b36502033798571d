package org.mzoib.report.format;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Writes and reads JSON. What it writes is plain ASCII, so no control code reaches a terminal, and its numbers are the
 * same on every JDK.
 */
public final class Json {
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            .build();

    private Json() {}

    /** The fields that every object starts with. */
    public static Fields start(String status) {
        return new Fields().put("formatVersion", 1).put("status", status);
    }

    public static String line(Fields fields) {
        return write(fields, false);
    }

    public static String indented(Fields fields) {
        return write(fields, true);
    }

    /** Text that is no JSON. The message is a clause that says where. */
    public static final class Malformed extends Exception {
        private static final long serialVersionUID = 1;

        private Malformed(JsonLocation where) {
            super("its JSON is broken, or repeats a name, in line " + where.getLineNr() + " at column "
                    + where.getColumnNr());
        }
    }

    /**
     * Reads maps, lists and text. A number or a truth value is the text that it is written as, and a null is left out.
     */
    public static Object read(byte[] content) throws Malformed {
        try (JsonParser json = FACTORY.createParser(content).enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION)) {
            try {
                Object value = json.nextToken() == null ? "" : read(json);
                if (json.nextToken() == null) {
                    return value;
                }
            } catch (IOException broken) {
                throw new Malformed(json.currentLocation());
            }
            throw new Malformed(json.currentLocation());
        } catch (IOException unknownEncoding) {
            throw new Malformed(new JsonLocation(null, 0, 1, 1));
        }
    }

    private static Object read(JsonParser json) throws IOException {
        if (json.isExpectedStartObjectToken()) {
            Map<String, Object> object = new LinkedHashMap<>();
            for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
                if (json.nextToken() != JsonToken.VALUE_NULL) {
                    object.put(name, read(json));
                }
            }
            return object;
        }
        if (json.isExpectedStartArrayToken()) {
            List<Object> items = new ArrayList<>();
            while (json.nextToken() != JsonToken.END_ARRAY) {
                if (json.currentToken() != JsonToken.VALUE_NULL) {
                    items.add(read(json));
                }
            }
            return items;
        }
        return json.getText();
    }

    private static String write(Fields fields, boolean indented) {
        StringWriter text = new StringWriter();
        try (JsonGenerator json = FACTORY.createGenerator(text)) {
            if (indented) {
                json.setPrettyPrinter(new DefaultPrettyPrinter(Separators.createDefaultInstance()
                                .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
                                .withArrayEmptySeparator(""))
                        .withObjectIndenter(new DefaultIndenter("  ", "\n")));
            }
            write(json, fields);
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return text + "\n";
    }

    private static void write(JsonGenerator json, @Nullable Object value) throws IOException {
        if (value instanceof Fields fields) {
            json.writeStartObject();
            for (Map.Entry<String, @Nullable Object> field : fields.values.entrySet()) {
                json.writeFieldName(field.getKey());
                write(json, field.getValue());
            }
            json.writeEndObject();
        } else if (value instanceof List<?> items) {
            json.writeStartArray();
            for (Object item : items) {
                write(json, item);
            }
            json.writeEndArray();
        } else {
            json.writeObject(value instanceof Double number && !Double.isFinite(number) ? null : value);
        }
    }
}
