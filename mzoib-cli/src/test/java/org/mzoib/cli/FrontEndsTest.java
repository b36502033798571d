package org.mzoib.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.mzoib.cli.Sample.MONTHLY;
import static org.mzoib.cli.Sample.clean;
import static org.mzoib.cli.Sample.decimal;
import static org.mzoib.cli.Sample.file;
import static org.mzoib.cli.Sample.month;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mzoib.api.Notice;
import org.mzoib.cli.terminal.Flags;

/** What R, Python and other programs are told, where the user's own names look like rows, options and files. */
class FrontEndsTest {
    private static final Flags R = new Flags(List.of(), "r", 1);
    private static final Flags PYTHON = new Flags(List.of(), "python", 1);

    private static JsonNode error(Flags caller, String content, String command, Object... more) {
        return Run.parse(Run.worded(caller, content.getBytes(UTF_8), command, more)
                        .out())
                .get("error");
    }

    private static List<String> marked(JsonNode notice) {
        return notice.get("parts")
                .valueStream()
                .filter(part -> !part.get("kind").asText().equals("text"))
                .map(part -> (part.get("kind").asText() + " " + part.get("text").asText() + " "
                                + part.get("value").asText())
                        .strip())
                .toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {"row 5", "--by", "standard input", "{by} %s $1"})
    void aColumnsNameIsOnlyText(String name) {
        String content = file("month," + name, t -> month(t) + "," + (400 + t));
        String command = "its - --format json --time month --intervention 2011-04";
        JsonNode inShell = error(Flags.WORDING, content, command, "--outcome=#2");
        JsonNode inR = error(R, content, command, "--outcome=" + name);

        assertThat(marked(inShell)).startsWith("file standard input", "row 2").contains("setting scale");
        assertThat(inShell.get("message").asText())
                .startsWith("standard input, row 2, column '" + name + "'")
                .contains("--scale");
        assertThat(inR.get("message").asText())
                .startsWith("the data, row 1, column '" + name + "'")
                .contains("`scale`");
        assertThat(List.of("code", "row", "column", "setting", "parts"))
                .allMatch(field -> inR.get(field).equals(inShell.get(field)));
    }

    @Test
    void everyRowOfAListIsCountedAsTheCallerCounts() {
        byte[] content = (clean() + "Total,0.5\nMean,0.5\n").getBytes(UTF_8);
        JsonNode json =
                Run.worded(PYTHON, content, MONTHLY, "--name=row 5 --by").json();
        assertThat(json.at("/notices/0/message").asText()).endsWith("row 31, 32.");
        assertThat(marked(json.at("/notices/0"))).containsSubsequence("row 32", "row 33");
        assertThat(json.get("finding").asText()).contains(" row 5 --by in April 2011");
        assertThat(json.at("/input/file").asText()).isEqualTo("standard input");
    }

    /** A row's number that is joined to a message unmarked would be one too high in a data frame. */
    @Test
    void theReadersMarkTheirRows() throws IOException {
        try (var files = Files.walk(Path.of("../mzoib-io/src/main/java"))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                // A general regression without a time labels a missing value by its row, which is no message.
                assertThat(Files.readString(file).replace("\"row \" + any.number(ordered[i])", ""))
                        .as(file.toString())
                        .doesNotContainPattern("\\b[Rr]ow \"\\s+\\+ (?!Notice.markRow)");
            }
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            --phase-inn=2          | phaseInn | There is no `phase_inn`. Did you mean `phase_in`?
            --from=2010 --from=2011 | from     | `from_` takes one value.
            --level=--by=row5      | level    | Invalid value for `level`: '--by=row5' is not a
            """)
    void aMisusedOptionIsASetting(String options, String setting, String message) {
        JsonNode error = error(PYTHON, clean(), MONTHLY + " " + options);
        assertThat(error.get("setting").asText()).isEqualTo(setting);
        assertThat(error.get("message").asText()).startsWith(message).doesNotContain("--help");
    }

    @Test
    void suggestedSettingsAreTypedInTheCallersLanguage() {
        assertThat(error(R, clean().replace("share", "a --by b"), "its - --format json")
                        .get("message")
                        .asText())
                .contains("time = \"month\", outcome = \"a --by b\"");
        assertThat(List.of(R, PYTHON))
                .map(caller -> caller.typed(Map.of("time", List.of("it's", "\"a\\b\""))))
                .containsExactly("time = c(\"it's\", \"\\\"a\\\\b\\\"\")", "time=['it\\'s', '\"a\\\\b\"']");
        assertThat(List.of(R, PYTHON, Flags.WORDING))
                .map(caller -> caller.typed(Map.of("emptyIsZero", true)))
                .containsExactly("empty_is_zero = TRUE", "empty_is_zero=True", "mzoib --empty-is-zero");
    }

    @Test
    void whatOnlyResemblesAMarkStaysAsItIs() {
        String text = "\0row\0five\0 \0file\0 row 5";
        assertThat(Notice.of("any", text).message(R)).isEqualTo(text);
    }

    @Test
    void unitsOfOneNameHaveTheirOwnKeys() {
        String content = file(
                "month,site,ward,share",
                t -> month(t) + ",a / b,c," + decimal(t) + "\n" + month(t) + ",a,b / c," + decimal(29 - t));
        JsonNode units = Run.piped(content, MONTHLY + " --by site,ward --overview")
                .json()
                .get("units");
        assertThat(units.findValuesAsText("unit")).containsExactly("a / b / c", "a / b / c");
        assertThat(units.findValues("key"))
                .map(JsonNode::toString)
                .containsExactly("[\"a / b\",\"c\"]", "[\"a\",\"b / c\"]");
    }
}
