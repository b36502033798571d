package org.mzoib.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mzoib.cli.Sample.LENGTH;
import static org.mzoib.cli.Sample.decimal;
import static org.mzoib.cli.Sample.file;
import static org.mzoib.cli.Sample.month;
import static org.mzoib.cli.Sample.share;

import com.fasterxml.jackson.databind.JsonNode;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.util.List;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;

class UnitsTest {
    private static final String HOSTILE = "=cmd()\u001B[2J";
    private static final String FILE = "ward,start,month,share\n" + rows("west", "2011-04", Sample::decimal)
            + rows("flat", "2011-04", t -> "0.5") + rows(HOSTILE, "2011-01", t -> decimal(LENGTH - t))
            + rows("typo", "2011-04", t -> t == 5 ? "O.4" : decimal(t));
    private static final String COMMAND = "its - --time month --outcome share --replicates 99 ";
    private static final String BY = COMMAND + "--by ward --intervention 2011-04 ";

    private static String rows(String ward, String start, IntFunction<String> share) {
        return file("", t -> String.join(",", ward, start, month(t).toString(), share.apply(t)));
    }

    @Test
    void eachUnitHasAResultOrAReasonInAStableOrder() {
        Run run = Run.piped(FILE, BY + "--format json --threads 2");
        assertThat(run.jsonLines())
                .extracting(unit ->
                        unit.get("unit").asText() + " " + unit.get("status").asText())
                .containsExactly(HOSTILE + " ok", "flat not_estimable", "typo invalid_input", "west ok");
        assertThat(run.out())
                .isEqualTo(Run.piped(FILE, BY + "--format json --threads 1").out());
    }

    @Test
    void aUnitAloneWithItsSeedGivesTheSameResult() {
        JsonNode unit = Run.piped(FILE, BY + "--format json").jsonLines().get(3);
        JsonNode alone = Run.piped(
                        FILE,
                        COMMAND + "--intervention 2011-04 --where ward=west --format json --seed " + unit.get("seed"))
                .json();
        assertThat(List.of("coefficients", "effects", "diagnostics"))
                .allSatisfy(field -> assertThat(alone.get(field)).isEqualTo(unit.get(field)));
    }

    @Test
    void eachUnitCanHaveItsOwnDate() {
        List<JsonNode> units = Run.piped(FILE, COMMAND + "--by ward --intervention-column start --format json")
                .jsonLines();
        assertThat(List.of(units.get(0), units.get(3)))
                .extracting(unit -> unit.get("changePoint").asText())
                .containsExactly("2011-01", "2011-04");
    }

    @Test
    void summariesAdjustPValuesAndKeepTextHarmless() {
        String csv = Run.piped(FILE, BY + "--format csv").ok();
        List<NamedCsvRecord> rows = CsvReader.builder().ofNamedCsvRecord(csv).stream()
                .filter(row -> row.getField("status").equals("ok"))
                .toList();
        double[] raw = rows.stream()
                .mapToDouble(row -> Double.parseDouble(row.getField("p_trend")))
                .sorted()
                .toArray();
        assertThat(rows.stream()
                        .mapToDouble(row -> Double.parseDouble(row.getField("p_trend_adjusted")))
                        .sorted()
                        .toArray())
                .containsExactly(Math.min(2 * raw[0], raw[1]), raw[1]);
        assertThat(rows.get(0).getField("unit")).startsWith("'=cmd");
        assertThat(csv
                        + Run.piped(FILE, BY).ok()
                        + Run.piped(FILE, BY + "--format json").ok())
                .doesNotContain("\u001B");
    }

    @Test
    void theRunFailsOnlyIfEveryUnitDoes() {
        Run.piped(FILE, BY + "--where ward=flat --where ward=typo").refused(1, "2 of 2 units");
        Run.piped(FILE, BY + "--where ward=wset").refused(2, "Did you mean 'west'?");
    }

    @Test
    void aPoolIsNotAdvisedAMarginThatItWouldRefuse() {
        String pool =
                "its ../examples/data/meningococcal_germany_by_age.csv --time month --numerator serogroup_c --denominator cases --intervention 2006-07 --pool age_group";
        Run.of(pool + " --margin zoib").refused(2, "Leave out");
        assertThat(Run.of(pool).ok()).doesNotContain("--margin");
    }

    @Test
    void anOverviewIsOneObjectWithTheRowsOfTheCsvAndTheirCodes() {
        String data = Sample.file(
                        "ward,month,share",
                        t -> "A," + Sample.month(t) + "," + (400 + t * t % 23 + (t < 15 ? 0 : 200)) / 1000.0)
                + "B,2010-01,0.5\nB,2010-02,x1\n";
        String command = "its - --time month --outcome share --intervention 2011-04 --by ward --format ";
        JsonNode overview = Run.piped(data, command + "json --overview").json();
        assertThat(overview.get("finding").asText()).contains("it rose in A");
        assertThat(overview.at("/units/0/established").asBoolean()).isTrue();
        assertThat(overview.at("/units/1/error/code").asText()).isEqualTo("not_a_number");
        assertThat(Run.piped(data, command + "csv").ok())
                .contains(overview.at("/units/0/average_difference").asText());
    }
}
