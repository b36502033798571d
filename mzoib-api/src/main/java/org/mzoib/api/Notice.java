package org.mzoib.api;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A warning, or the reason for a failure. Programs may rely on its code, which stays the same in later releases, and
 * not on its words. It is immutable.
 *
 * @since 0.2
 */
public final class Notice implements Serializable {
    private static final long serialVersionUID = 1;
    private static final Pattern PLACEHOLDER = Pattern.compile("%s|\\{(\\w+) ?([^}]*)}");
    /** A marked row, a marked file, or a stretch of other text. */
    private static final Pattern PART = Pattern.compile("\0(row(?=\0\\d{1,9}\0)|file)\0([^\0]*)\0|\0|[^\0]+");

    private final String code;
    private final Phrase[] phrases;
    private final int row;
    private final @Nullable String column;
    private final @Nullable String setting;

    /** Plain words, or else a setting with the value that is advised. */
    private record Phrase(@Nullable String setting, String text) implements Serializable {}

    /**
     * A piece of a message.
     *
     * @param kind {@code text}, {@code setting}, {@code row} or {@code file}
     * @param text the words, the setting's name, the row's number in the file, or the file's name
     * @param value the value that is advised for a setting; otherwise empty
     * @since 0.4
     */
    public record Piece(String kind, String text, String value) {}

    private Notice(String code, Stream<Phrase> phrases, int row, @Nullable String column, @Nullable String setting) {
        this.code = code;
        this.phrases = phrases.toArray(Phrase[]::new);
        this.row = row;
        this.column = column;
        this.setting = setting;
    }

    /**
     * Creates a notice.
     *
     * @param code the kind of problem, in lower case with underscores
     * @param text the problem, which is taken as it is
     */
    public static Notice of(String code, String text) {
        return new Notice(code, Stream.of(new Phrase(null, text)), 0, null, null);
    }

    /**
     * Stands for a row's number in any text of a notice, for each front end to count in its own way.
     *
     * @since 0.4
     */
    public static String markRow(int number) {
        return "\0row\0" + number + "\0";
    }

    /**
     * Stands for the name of the file of data in any text of a notice.
     *
     * @since 0.4
     */
    public static String markFile(String name) {
        return "\0file\0" + name + "\0";
    }

    /**
     * Adds what to do about it, after a space. In the template, {@code {season}} or {@code {season 2}} names a setting,
     * for each front end to word in its own way, and each {@code %s} takes the next argument as plain text.
     */
    public Notice remedy(String template, Object... arguments) {
        Iterator<Object> rest = Arrays.asList(arguments).iterator();
        List<Phrase> all = new ArrayList<>(List.of(phrases));
        all.add(new Phrase(null, message().isEmpty() ? "" : " "));
        int end = 0;
        for (Matcher found = PLACEHOLDER.matcher(template); found.find(); end = found.end()) {
            all.add(new Phrase(null, template.substring(end, found.start())));
            String text = found.group(1) == null ? found.group() : found.group(2);
            all.add(new Phrase(found.group(1), text.equals("%s") ? String.valueOf(rest.next()) : text));
        }
        all.add(new Phrase(null, template.substring(end)));
        return new Notice(code, all.stream(), row, column, setting);
    }

    /** Puts words in front, such as the name of the series that it concerns. */
    public Notice prefixed(String words) {
        return new Notice(
                code, Stream.concat(Stream.of(new Phrase(null, words)), Stream.of(phrases)), row, column, setting);
    }

    /** Records the row, counted from 1 as an editor or a spreadsheet shows it. */
    public Notice inRow(int row) {
        return new Notice(code, Stream.of(phrases), row, column, setting);
    }

    /** Records the column's name. */
    public Notice inColumn(String column) {
        return new Notice(code, Stream.of(phrases), row, column, setting);
    }

    /** Records the setting at fault. */
    public Notice about(String setting) {
        return new Notice(code, Stream.of(phrases), row, column, setting);
    }

    /** The kind of problem. */
    public String code() {
        return code;
    }

    /** The row of the file, where it is known. */
    public OptionalInt row() {
        return row > 0 ? OptionalInt.of(row) : OptionalInt.empty();
    }

    /** The column of the file, where it is known. */
    public Optional<String> column() {
        return Optional.ofNullable(column);
    }

    /** The setting at fault, or else the first that the remedy names. */
    public Optional<String> setting() {
        return Stream.concat(
                        Stream.ofNullable(setting),
                        Stream.of(phrases).flatMap(phrase -> Stream.ofNullable(phrase.setting)))
                .findFirst();
    }

    /** The problem and the remedy, in the {@linkplain Wording#PLAIN plain wording}. */
    public String message() {
        return message(Wording.PLAIN);
    }

    /** The problem and the remedy, in a front end's wording. */
    public String message(Wording wording) {
        return parts().stream()
                .map(part -> switch (part.kind) {
                    case "setting" -> wording.of(part.text, part.value);
                    case "row" -> String.valueOf(wording.row(Integer.parseInt(part.text)));
                    case "file" -> wording.file(part.text);
                    default -> part.text;
                })
                .collect(Collectors.joining());
    }

    /**
     * The message before any wording.
     *
     * @since 0.4
     */
    public List<Piece> parts() {
        return Stream.of(phrases)
                .flatMap(phrase -> phrase.setting == null
                        ? PART.matcher(phrase.text).results().map(Notice::piece)
                        : Stream.of(new Piece("setting", phrase.setting, phrase.text)))
                .toList();
    }

    private static Piece piece(MatchResult found) {
        return found.group(1) == null
                ? new Piece("text", found.group(), "")
                : new Piece(found.group(1), found.group(2), "");
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Notice that
                && code.equals(that.code)
                && Arrays.equals(phrases, that.phrases)
                && row == that.row
                && Objects.equals(column, that.column)
                && Objects.equals(setting, that.setting);
    }

    @Override
    public int hashCode() {
        return Objects.hash(code, Arrays.hashCode(phrases), row, column, setting);
    }

    @Override
    public String toString() {
        return code + ": " + message();
    }
}
