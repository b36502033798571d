package org.mzoib.cli;

import org.mzoib.api.NotEstimableException;
import org.mzoib.cli.output.Fields;
import org.mzoib.cli.output.Json;

/** Why there is no result, as JSON and the exit status report it. */
record Failure(int exitStatus, String reason) {
    static final int NOT_ESTIMABLE = 1;
    static final int INVALID = 2;

    static Failure of(RuntimeException refusal) {
        return new Failure(
                refusal instanceof NotEstimableException ? NOT_ESTIMABLE : INVALID,
                String.valueOf(refusal.getMessage()));
    }

    String status() {
        return exitStatus == INVALID ? "invalid_input" : "not_estimable";
    }

    Fields fields() {
        return Json.start(status()).put("reason", reason);
    }
}
