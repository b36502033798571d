package org.mzoib.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.mzoib.api.InvalidInputException;
import org.mzoib.api.Notice;

/** Why a file was refused, with assertions on the place and the words. */
record Refusal(Notice notice) {
    static Refusal of(ThrowingCallable call) {
        return new Refusal(assertThatExceptionOfType(InvalidInputException.class)
                .isThrownBy(call)
                .actual()
                .notice());
    }

    static Refusal of(Reading reading, Source source) {
        return of(() -> Read.of(reading, source));
    }

    static Refusal of(Reading reading, String content) {
        return of(reading, Read.text(content));
    }

    /** It points at a cell. */
    void isAt(int row, String column, String code, String... words) {
        has(code, words);
        assertThat(notice.row()).as(notice.message()).hasValue(row);
        assertThat(notice.column()).as(notice.message()).hasValue(column);
        assertThat(notice.message()).containsPattern("row " + row + "\\b").contains("'" + column + "'");
    }

    /** It points at a whole row. */
    void isInRow(int row, String code, String... words) {
        has(code, words);
        assertThat(notice.row()).as(notice.message()).hasValue(row);
        assertThat(notice.column()).as(notice.message()).isEmpty();
    }

    /** It points at no place in the file. */
    void is(String code, String... words) {
        has(code, words);
        assertThat(notice.row()).as(notice.message()).isEmpty();
        assertThat(notice.column()).as(notice.message()).isEmpty();
    }

    private void has(String code, String... words) {
        assertThat(notice.code()).as(notice.message()).isEqualTo(code);
        assertThat(notice.message()).contains(words);
    }
}
