package org.mzoib.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.base.CaseFormat;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mzoib.cli.terminal.Flags;
import org.mzoib.io.settings.ReadingSettings;
import org.mzoib.its.internal.BacktestSettings;
import org.mzoib.its.internal.DesignSettings;
import org.mzoib.its.internal.MethodSettings;
import org.mzoib.its.internal.Setting;

/** Holds each front end to the declarations of the settings. */
class DeclarationsTest {
    private static final Path PAGE = Path.of("src/main/resources/org/mzoib/cli/page");
    private static final List<String> OF_ANALYSIS = names(ReadingSettings.ALL, DesignSettings.ALL, MethodSettings.ALL);

    /** Every command that draws random numbers has these, and a result records them beside the declared settings. */
    private static final List<String> OF_RUN = List.of("level", "seed");

    /** The page has no field for these, and keeps them as a settings file gave them. */
    private static final Set<String> WITHOUT_FIELD = Set.of("criterion");

    private static List<String> names(Setting.Group... groups) {
        return Stream.of(groups)
                .flatMap(group -> group.settings().stream())
                .map(Setting::name)
                .toList();
    }

    private static List<String> found(String pattern, String text) {
        return Pattern.compile(pattern, Pattern.DOTALL)
                .matcher(text)
                .results()
                .map(match -> match.group(1))
                .toList();
    }

    @Test
    void eachHasItsOptionWithItsHelp() {
        String help = Run.of("backtest --help").ok().replaceAll("\\s", "");
        for (Setting.Group group :
                List.of(ReadingSettings.ALL, DesignSettings.ALL, MethodSettings.ALL, BacktestSettings.ALL)) {
            assertThat(group.settings())
                    .allSatisfy(setting -> assertThat(help)
                            .contains(Flags.WORDING.of(setting.name(), "")
                                    + (setting.placeholder().isEmpty() ? "" : "=" + setting.placeholder()))
                            .contains(setting.help().replaceAll("\\{.*|\\s", "")));
        }
        assertThat(help).contains("Notwith--copula,--varianceor--preset.");
    }

    @Test
    void aResultRecordsEachAndItsCalibration() {
        JsonNode result =
                Run.of(Run.AIDS + " --intervention 1987-07 --format json").json();
        // The first release named one field in the plural, and a preset is recorded as the settings that it stands for.
        assertThat(result.get("settings").fieldNames())
                .toIterable()
                .containsAll(OF_ANALYSIS.stream()
                        .filter(name -> !name.equals("preset"))
                        .map(name -> name.equals("covariate") ? "covariates" : name)
                        .toList());
        assertThat(result.get("calibration").asText()).matches("\\d+");
    }

    @Test
    void thePageHasAFieldForEach() throws IOException {
        List<String> fields = found("name=\"(\\w+)\"", Files.readString(PAGE.resolve("index.html")));
        assertThat(OF_ANALYSIS)
                .filteredOn(name -> !fields.contains(name))
                .containsExactlyInAnyOrderElementsOf(WITHOUT_FIELD);
    }

    /**
     * The packages pass any further argument on as the option of its name, so only those that they list can go astray.
     */
    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            r/R/commands.R                ; \\n(?:its|backtest) <- function\\((.*?)\\) \\{ ; (\\w+) = NULL
            python/src/mzoib/_commands.py ; \\ndef (?:its|backtest)\\((.*?)\\n\\) ->        ; (?<![*\\w])(\\w+?)_?:
            """)
    void thePackagesNameOnlyDeclaredSettings(String file, String signature, String argument) throws IOException {
        String signatures = String.join(" ", found(signature, Files.readString(Path.of("..", file))));
        assertThat(found(argument, signatures))
                .map(name -> CaseFormat.LOWER_UNDERSCORE.to(CaseFormat.LOWER_CAMEL, name))
                .contains("changeWindow", "from", "windows")
                .isSubsetOf(Stream.of(OF_ANALYSIS, OF_RUN, names(BacktestSettings.ALL), List.of("data"))
                        .flatMap(List::stream)
                        .toList());
    }
}
