package org.mzoib.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.mzoib.its.structural.Calibration;

/** The tables that this module writes into the manual. */
class ManualTest {
    private static final Path ROOT = Path.of("..");

    @Test
    void theTablesOfConstantsAreThoseOfTheSource() throws IOException {
        for (Map.Entry<Path, String> page :
                new Constants(ROOT, new Calibration()).pages().entrySet()) {
            assertThat(page.getKey())
                    .as("what calibration/run constants writes")
                    .content(StandardCharsets.UTF_8)
                    .isEqualTo(page.getValue());
        }
    }

    @Test
    void everyConstantIsInTheManualWithTheValueThatIsInForce() throws IOException {
        Calibration changed = new Calibration().with("outliers.bayesFactor", 1234.5);
        String manual = String.join("", new Constants(ROOT, changed).pages().values());
        assertThat(manual).contains("| `bayesFactor` | 1234.5 | The Bayes factor that a run needs in a short series.");
        assertThat(changed.values().keySet())
                .filteredOn(name -> !name.matches("(weights|verdict)\\..*"))
                .allSatisfy(name -> assertThat(manual).contains("| `" + name.substring(name.indexOf('.') + 1) + "` |"));
    }

    @ParameterizedTest
    @EnumSource
    void everyRemovalChangesTheCalibrationAndHasItsRow(Ablation.Part part) throws IOException {
        String page = Files.readString(ROOT.resolve("docs/calibration.md"));
        assertThat(Removals.of(part)).isNotEmpty().allSatisfy(removal -> {
            assertThat(removal.change().apply(new Calibration()).values()).isNotEqualTo(new Calibration().values());
            assertThat(page).contains("| " + removal.what() + " |");
        });
    }

    @Test
    void aTableReplacesTheOneInItsPlace() {
        Table table = new Table(List.of("a", "b"), List.of(List.of("1", "2")));
        assertThat(table.placedIn("x\n<!-- t -->\nold\n<!-- end -->\ny", "t"))
                .isEqualTo("x\n<!-- t -->\n| a | b |\n|---|---|\n| 1 | 2 |\n<!-- end -->\ny");
        assertThatThrownBy(() -> table.placedIn("x", "t")).hasMessage("The page has no place for the table t.");
    }
}
