package org.mzoib.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.mzoib.its.analysis.Data;

class SourceTest {
    private static final Path WORKBOOK = Path.of("../examples/data/meningococcal_germany_by_age.xlsx");

    @Test
    void listsSheetsAndColumnsBeforeAnyIsChosen() {
        assertThat(Source.of(WORKBOOK).sheets())
                .containsExactly(new Source.Sheet("cases", List.of("age_group", "month", "cases", "serogroup_c")));
        byte[] text = "Audit, by ward\n\nward;month;share\nA;2020-01;0,5\n".getBytes(StandardCharsets.UTF_8);
        assertThat(Source.of("pasted", text).sheets())
                .containsExactly(new Source.Sheet("", List.of("ward", "month", "share")));
    }

    @Test
    void aFileAStreamAndBytesGiveTheSameSeries() throws IOException {
        byte[] bytes = Files.readAllBytes(WORKBOOK);
        Reading reading = Reading.counts("serogroup_c", "cases").time("month").by("age_group");
        assertThat(List.of(Source.of(WORKBOOK), Source.of("x", bytes), Source.of("x", new ByteArrayInputStream(bytes))))
                .allSatisfy(source -> {
                    Data data = reading.read(source);
                    assertThat(data.units()).extracting(Data.Unit::name).containsExactly("0-2", "19+", "3-18");
                    assertThat(data.units().get(0).series().get().treated().values())
                            .startsWith(Double.NaN, 0.5)
                            .hasSize(84);
                });
    }
}
