package org.mzoib.its.internal;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RangesTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            March to August 2020 | March 2020 | August 2020
            from March until August, 2020 | March, 2020 | August, 2020
            between Mar and Aug 2020 | Mar 2020 | Aug 2020
            Mar-Aug 2020 | Mar 2020 | Aug 2020
            Mar\u2013Aug-20 | Mar-20 | Aug-20
            November to February 2021 | November 2020 | February 2021
            March 2020\u2013August 2020 | March 2020 | August 2020
            2020-03\u20132020-08 | 2020-03 | 2020-08
            2020-03-2020-08 | 2020-03 | 2020-08
            Mar-20-Aug-20 | Mar-20 | Aug-20
            2019\u20132021 | 2019 | 2021
            1 March to 15 August 2020 | 1 March 2020 | 15 August 2020
            1-15 March 2020 | 1 March 2020 | 15 March 2020
            week 50 to week 3 of 2021 | week 50 of 2020 | week 3 of 2021
            Q1-Q3 2020 | Q1 2020 | Q3 2020
            periods 3 to 15 | 3 | 15
            """)
    void eachEndIsWrittenInFull(String range, String first, String last) {
        assertThat(Ranges.ends(range)).containsExactly(first, last);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2020-03",
                "2020\u201303",
                "Mar-20",
                "Mar\u201320",
                "2020-03-01",
                "01-03-2020",
                "1-Mar-20",
                "2019-2020",
                "2019\u201320",
                "2020-W10",
                "Q1-2020",
                "-3"
            })
    void aDashWithinAPeriodMakesNoRange(String period) {
        assertThat(Ranges.ends(period)).containsExactly(period);
    }
}
