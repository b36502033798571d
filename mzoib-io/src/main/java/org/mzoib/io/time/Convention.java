package org.mzoib.io.time;

import java.util.List;
import java.util.Optional;
import org.mzoib.api.Notice;
import org.mzoib.io.spelling.Moment;
import org.mzoib.io.spelling.TimeSpelling;

/** A way of spelling periods that only a whole column can show. Options may be spelled in it too. */
interface Convention {
    /** The plain spellings. */
    Convention NONE = TimeSpelling::read;

    Optional<Moment> read(String text);

    /** What the analyst should know of how the column was read. */
    default List<Notice> notices() {
        return List.of();
    }

    /** The periods in a year, if they are numbered parts of it; otherwise 0. */
    default int periodsPerYear() {
        return 0;
    }
}
