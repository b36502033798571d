package org.mzoib.api;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class NoticeTest {
    @Test
    void eachFrontEndWordsTheRemedyAndUsersTextStaysText() {
        Notice notice = Notice.of("odd", "The cell {x} %s is odd.")
                .remedy("Give {season %s} or {covariate}, like %s.", 2, "{y}");
        assertThat(notice.message((setting, value) -> "<" + setting + ":" + value + ">"))
                .isEqualTo("The cell {x} %s is odd. Give <season:2> or <covariate:>, like {y}.");
        assertThat(notice.setting()).contains("season");
        assertThat(notice.about("time").setting()).contains("time");
    }
}
