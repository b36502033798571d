package org.mzoib.calibration;

import org.mzoib.its.Impact;
import org.mzoib.its.Its;

/** How the units of a window are analysed. */
enum Design {
    ALONE(1),
    /** The denominators are not given. */
    BARE(1),
    STATED_STEP(1),
    STATED_BEND(1),
    /** The date is searched among seven periods. */
    SEARCHED(1),
    CONTROLLED(11),
    POOLED(10),
    /** Each unit of a pool has a date of its own. */
    STAGGERED(10);

    final int units;

    Design(int units) {
        this.units = units;
    }

    boolean isPool() {
        return this == POOLED || this == STAGGERED;
    }

    /** A design of many units takes longer, and gets a third of the windows. */
    int share(int windows) {
        return units == 1 ? windows : (windows + 2) / 3;
    }

    /** An analysis, with what this design tells it of the intervention. */
    Its dated(Its its, int date) {
        return switch (this) {
            case ALONE, BARE, CONTROLLED, POOLED -> its.intervention(date);
            case STATED_STEP -> its.intervention(date).impact(Impact.LEVEL);
            case STATED_BEND -> its.intervention(date).impact(Impact.TREND);
            case SEARCHED -> its.changeWindow(date - 3, date + 3);
            case STAGGERED -> its;
        };
    }
}
