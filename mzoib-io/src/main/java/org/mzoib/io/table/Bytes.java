package org.mzoib.io.table;

import com.google.common.base.Suppliers;
import com.google.common.hash.Hashing;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.mzoib.api.InvalidInputException;
import org.mzoib.api.Notice;

/** An input's bytes, and the means to name it in a message. */
public final class Bytes {

    private final String name;
    final byte[] bytes;
    /** Only some outputs need it, and starting Java's security providers takes a while. */
    private final Supplier<String> sha256;

    public Bytes(String name, byte[] bytes) {
        this.name = name;
        this.bytes = bytes;
        this.sha256 = Suppliers.memoize(() -> Hashing.sha256().hashBytes(bytes).toString());
    }

    public String name() {
        return name;
    }

    public String sha256() {
        return sha256.get();
    }

    int count(char ascii) {
        int count = 0;
        for (byte each : bytes) {
            count += each == ascii ? 1 : 0;
        }
        return count;
    }

    boolean startsWith(int... signature) {
        return bytes.length >= signature.length
                && IntStream.range(0, signature.length).allMatch(i -> (bytes[i] & 0xFF) == signature[i]);
    }

    InvalidInputException error(String code, String problem) {
        return error(Notice.of(code, problem));
    }

    InvalidInputException error(Notice problem) {
        return new InvalidInputException(problem.prefixed(name + ": "));
    }
}
