package org.mzoib.cli.page;

/** A request that the server will not carry out, whatever the data say. */
final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1;

    final int status;
    final String code;

    Refusal(int status, String code, String message) {
        super(message);
        this.status = status;
        this.code = code;
    }

    static Refusal notFound() {
        return new Refusal(404, "not_found", "There is nothing at this address.");
    }
}
