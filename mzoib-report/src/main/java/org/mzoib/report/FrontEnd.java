package org.mzoib.report;

import java.util.Optional;
import org.mzoib.api.Wording;
import org.mzoib.its.analysis.Provenance;

/** How the program that shows a result speaks of settings. */
@FunctionalInterface
public interface FrontEnd extends Wording {
    /** For a program with no options of its own. */
    FrontEnd PLAIN = Wording.PLAIN::of;

    /** The command that repeats a run. Empty, the default, lists its settings instead. */
    default Optional<String> command(Provenance provenance) {
        return Optional.empty();
    }
}
