package org.mzoib.calibration;

import java.util.List;
import java.util.SplittableRandom;

/** What is done to the windows of real panels. Sizes are multiples of twice a series' noise. */
enum Scenario {
    UNTOUCHED("Untouched", Design.ALONE, Change.NONE),
    STEP("Step", Design.ALONE, Change.STEP),
    BUILD("Build", Design.ALONE, Change.build(6).times(2)),
    LATE_STEP("Late step", Design.ALONE, Change.STEP.delayed(2).times(2)),
    BEND("Bend", Design.ALONE, Change.BEND.times(3)),
    /** One wild period just before the date. */
    SLIP("Slip", Design.ALONE, Change.between(-1, -1).times(4)),
    /** Three wild periods just before the date. */
    SHOCK("Shock", Design.ALONE, Change.between(-3, -1).times(4)),
    /** A lasting shift six periods before the date. */
    SHIFT("Shift", Design.ALONE, Change.between(Integer.MIN_VALUE, -7).times(4)),
    SHIFT_AND_STEP(
            "Shift and step",
            Design.ALONE,
            Change.between(Integer.MIN_VALUE, -7).times(4).plus(Change.STEP)),
    /** Three wild periods well before the date, and then a step. */
    HISTORY_AND_STEP(
            "Earlier shock and step",
            Design.ALONE,
            Change.between(-8, -6).times(4).plus(Change.STEP)),
    BARE("Without denominators, untouched", Design.BARE, Change.NONE),
    STATED_STEP("A stated step, untouched", Design.STATED_STEP, Change.NONE),
    STATED_STEP_PLANTED("A stated step, planted", Design.STATED_STEP, Change.STEP),
    STATED_BEND("A stated bend, untouched", Design.STATED_BEND, Change.NONE),
    STATED_BEND_PLANTED("A stated bend, planted", Design.STATED_BEND, Change.BEND.times(3)),
    SEARCHED("A searched date, untouched", Design.SEARCHED, Change.NONE),
    SEARCHED_STEP("A searched date, step", Design.SEARCHED, Change.STEP),
    CONTROLLED("Ten controls, untouched", Design.CONTROLLED, Change.NONE),
    CONTROLLED_BUILD("Ten controls, build", Design.CONTROLLED, Change.build(6).times(2)),
    POOLED("Ten pooled, untouched", Design.POOLED, Change.NONE),
    POOLED_BUILD("Ten pooled, build", Design.POOLED, Change.build(6).times(2)),
    STAGGERED("Ten staggered, untouched", Design.STAGGERED, Change.NONE);

    final String title;
    private final Design design;

    @SuppressWarnings("ImmutableEnumChecker") // A change is a function without state.
    private final Change change;

    Scenario(String title, Design design, Change change) {
        this.title = title;
        this.design = design;
        this.change = change;
    }

    /** Whether anything is planted from the date on. */
    boolean hasEffect() {
        return change.size(12, 12) != 0;
    }

    /** So many from each panel. With the same seed, scenarios of one design have the same windows. */
    List<Experiment> experiments(List<Panel> panels, int windows, long seed) {
        return panels.parallelStream()
                .flatMap(panel -> {
                    SplittableRandom random =
                            new SplittableRandom(31 * seed + panel.name().hashCode());
                    return panel.windows(design.share(windows), design.units, random.split()).stream()
                            .map(window -> window.planted(design, change, random));
                })
                .toList();
    }
}
