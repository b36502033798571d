package org.mzoib.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mzoib.cli.Sample.MONTHLY;
import static org.mzoib.cli.Sample.clean;
import static org.mzoib.cli.Sample.file;
import static org.mzoib.cli.Sample.month;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mzoib.cli.terminal.Flags;

class NoticesTest {
    @Test
    void aFailureSaysWhereAndWhichSetting() {
        JsonNode error = Run.parse(Run.piped(file("month,share", t -> month(t) + "," + (40 + t)), MONTHLY)
                        .out())
                .get("error");
        assertThat(Stream.of("code", "row", "column", "setting")
                        .map(name -> error.get(name).asText()))
                .containsExactly("ambiguous_scale", "2", "share", "scale");
        assertThat(error.get("message").asText()).endsWith("give --scale percent.");
    }

    @Test
    void eachWarningHasACode() {
        JsonNode json = Run.piped(clean() + "Total,0.5\n", MONTHLY).json();
        assertThat(json.get("notices").findValuesAsText("code"))
                .startsWith("totals_left_out")
                .contains("short_for_estimator");
        assertThat(json.get("notices").findValues("message")).containsExactlyElementsOf(json.get("warnings"));
    }

    @Test
    void librariesNameNoFlagAndOnlySettingsThatHaveOne() throws IOException {
        String help = Run.of("its --help").ok()
                + Run.of("fit --help").ok()
                + Run.of("backtest --help").ok();
        List<String> literals = new ArrayList<>();
        for (String module : List.of("api", "core", "inference", "its", "io", "report")) {
            try (Stream<Path> files = Files.walk(Path.of("../mzoib-" + module, "src/main/java"))) {
                for (Path file : files.filter(Files::isRegularFile).toList()) {
                    Pattern.compile("(about\\()?\"[^\"\n]*\"")
                            .matcher(Files.readString(file))
                            .results()
                            .map(MatchResult::group)
                            .forEach(literals::add);
                }
            }
        }
        assertThat(literals)
                .filteredOn(text -> !text.contains("soffice"))
                .noneMatch(text -> text.matches(".*--[a-z].*"));
        Pattern setting = Pattern.compile("(?:about\\(\"|[ \"]\\{)([a-z][a-zA-Z]+)");
        assertThat(literals.stream()
                        .flatMap(text -> setting.matcher(text).results())
                        .map(found -> found.group(1)))
                .hasSizeGreaterThan(40)
                .allSatisfy(name -> assertThat(help).containsPattern(Flags.WORDING.of(name, "") + "[= ]"));
    }

    @Test
    void theReportsCommandRepeatsTheRun(@TempDir Path folder) throws IOException {
        Path report = folder.resolve("r.html");
        Run first = Run.of(
                "its ../examples/data/uk_seatbelts_monthly.csv --time month --outcome proportion --format json"
                        + " --change-window 1983-01..1983-03 --covariate kms,petrol_price --season 1 --preset paper --variance hac"
                        + " --lag 3 --level 0.9 --seed 5 --label belts --report",
                report);
        Matcher command = Pattern.compile("<dd>mzoib (.*?)</dd>").matcher(Files.readString(report));
        assertThat(command.find()).isTrue();
        assertThat(Run.of(command.group(1) + " --format json").ok()).isEqualTo(first.ok());
    }
}
