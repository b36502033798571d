package org.mzoib.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mzoib.cli.options.SettingsFile;

/** Settings files, and studies that are looked at as their data arrive. */
class SettingsTest {
    private static final String BELTS = "its ../examples/data/uk_seatbelts_monthly.csv --format json";
    private static final Path STORED = Path.of("../compatibility/settings/version-1.json");

    @TempDir
    Path folder;

    @Test
    void version1StillOpensAsTheOptionsThatItHolds() {
        assertThat(Run.of(BELTS + " --to 1984-06 --settings", STORED).json())
                .isEqualTo(Run.of(
                                BELTS + " --time month --numerator front --denominator front_plus_rear"
                                        + " --exclude 1974-01..1974-03 --exclude 1979-06 --intervention 1983-02 --keep-unusual --level 0.9 --to 1984-06 --name",
                                "the seat belt law")
                        .json());
    }

    @Test
    void savingAgainChangesOnlyHowFarTheDataWent() throws IOException {
        Path again = folder.resolve("again.json");
        Run.of(BELTS + " --threads 1 --settings", STORED, "--save-settings", again)
                .ok();
        JsonNode saved = Run.parse(Files.readString(again));
        assertThat(saved.get("settings"))
                .isEqualTo(Run.parse(Files.readString(STORED)).get("settings"));
        assertThat(saved.get("analysedUntil").asText()).isEqualTo("1984-12");
    }

    @Test
    void optionsOverrideSavedSettingsAndTheirAlternatives() {
        JsonNode settings = Run.of(
                        BELTS + " --outcome proportion --exclude 1970-01 --keep-unusual=false --name= --settings",
                        STORED)
                .json()
                .get("settings");
        assertThat(Stream.of("outcome", "numerator", "exclude", "keepUnusual", "name", "level")
                        .map(name -> settings.get(name).toString()))
                .containsExactly("\"proportion\"", "null", "[\"1970-01\"]", "false", "null", "0.9");
    }

    @Test
    void longerDataAskForAFinalPeriodUntilOneIsGiven() {
        assertThat(Run.of(BELTS + " --settings", STORED).err())
                .contains("on data to June 1984; they now go on to December 1984", "--final WHEN");
        Run interim = Run.of(BELTS + " --final 1985 --settings", STORED);
        assertThat(interim.err()).isEmpty();
        assertThat(interim.json().get("look").toString()).isEqualTo("{\"interim\":true,\"final\":\"1985-12\"}");
        assertThat(interim.json().get("finding").asText())
                .startsWith("Interim result: after the seat belt law in February 1983");
        Run.of(BELTS + " --final 1984-09 --settings", STORED)
                .refused(2, "declared to end in 1984-09", "give --to 1984-09");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        "formatVersion": 1    | "formatVersion": 2, "more": {}  | saved by a newer mzoib, in version 2
        "formatVersion": 1    | "formatVersion": 1.5            | formatVersion is no whole number
        mzoib settings        | something else                  | is no settings file of mzoib
        "level": 0.9          | "level": 0.9,                   | JSON is broken, or repeats a name, in line 15
        "level": 0.9          | "level": 0.9, "level": 0.8      | repeats a name, in line 14
        "level": 0.9          | "level": 0.9}} {{               | JSON is broken
        "level": 0.9          | "level": "high"                 | 'high' cannot be read. Correct 'level'.
        "level": 0.9          | "level": [0.9, 0.8]             | 'level' takes one value
        "level": 0.9          | "level": {"of": 0.9}            | 'level' needs text, a number
        "level": 0.9          | "plugins": "."                  | has no setting 'plugins'
        "level": 0.9          | "report": "a.html"              | has no setting 'report'
        "level": 0.9          | "settings": "other.json"        | has no setting 'settings'
        "savedBy"             | "season"                        | 'season' has no meaning outside
        """)
    void damagedAndNewerFilesAreRefused(String sound, String damaged, String words) throws IOException {
        Run.of(
                        BELTS + " --settings",
                        Files.writeString(
                                folder.resolve("bad.json"),
                                Files.readString(STORED).replace(sound, damaged)))
                .refused(2, "bad.json", words);
    }

    @Test
    void aFileThatIsCutAnywhereIsRefused() throws IOException {
        byte[] whole = Files.readString(STORED).strip().getBytes(StandardCharsets.UTF_8);
        for (int length = 0; length < whole.length; length++) {
            byte[] cut = Arrays.copyOf(whole, length);
            assertThatThrownBy(() -> SettingsFile.read("cut.json", cut))
                    .hasMessageStartingWith("cut.json is no settings file of mzoib, or is damaged");
        }
    }

    @Test
    void nothingIsSavedOfAFailedRunAndNoInputIsReplaced() throws IOException {
        Path settings = Files.copy(STORED, folder.resolve("kept.json"));
        Run.of(BELTS + " --intervention 1984-12 --settings", settings, "--save-settings", settings)
                .refused(1, "cannot be estimated");
        Run.of(BELTS + " --settings", settings, "--output", settings).refused(2, "would be replaced");
        assertThat(settings).hasSameTextualContentAs(STORED);
        assertThat(folder.toFile().list()).containsExactly("kept.json");
    }

    @Test
    void aStudyWhoseLastPeriodsAreExcludedEndsBeforeThem() {
        assertThat(Run.of(BELTS + " --final 1984-12 --settings", STORED, "--exclude", "Nov-84 to Dec-84")
                        .json()
                        .get("finding")
                        .asText())
                .contains("the study's final result", "Left out: November to December 1984, on request.");
    }

    private static JsonNode patients(String month, String options, Path settings) {
        return Run.of("its src/test/resources/faults/patients_" + month + ".csv --format json " + options, settings)
                .json();
    }

    @Test
    void aSavedCutNeverHidesNewDataInSilence() throws IOException {
        Path saved = folder.resolve("cut.json");
        String reading = "--time date --outcome outcome --sum --cadence month --intervention 2021-06 --to ";
        patients("may", reading + "2022-05 --save-settings", saved);
        assertThat(Files.readString(saved)).contains("\"to\": \"complete\"");
        assertThat(patients("may", "--settings", saved).get("finding").asText()).contains("12 from it on");
        assertThat(patients("june", "--settings", saved).get("finding").asText())
                .contains("13 from it on", "any part-filled last period");

        patients("may", reading + "2022-02 --save-settings", saved);
        assertThat(patients("may", "--settings", saved).get("warnings").toString())
                .doesNotContain("These settings");
        assertThat(patients("june", "--settings", saved).at("/warnings/0").asText())
                .startsWith("These settings end the series with February 2022, but the file goes on to July 2022.");
    }
}
