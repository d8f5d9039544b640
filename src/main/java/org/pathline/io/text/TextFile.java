package org.pathline.io.text;

import java.io.BufferedReader;
import java.io.EOFException;
import java.io.IOException;
import java.io.PushbackReader;
import java.io.Reader;
import java.nio.CharBuffer;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.StringTokenizer;
import org.jspecify.annotations.Nullable;
import org.pathline.tracks.InputException;

/** Reads a text file piece by piece, and names the file and the line in its errors. */
public final class TextFile implements AutoCloseable {
    /** In characters. */
    static final int LONGEST_LINE = 1 << 20;

    private static final int HEAD_CHARACTERS = 1 << 18;
    private static final int LONGEST_QUOTATION = 60;

    private final Path file;
    private final BufferedReader reader;
    private final StringBuilder piece = new StringBuilder();
    private final char[] buffer = new char[1 << 14];
    private int at;
    private int filled;
    private int width;
    private long line;
    private int ending = '\n';

    public TextFile(Path file) {
        this.file = file;
        try {
            reader = new BufferedReader(Decoding.open(file));
        } catch (IOException e) {
            throw unreadable(file, e);
        }
    }

    /** The first lines, of which the last may be cut short; none if the file cannot be read as text. */
    public static List<String> head(Path file) {
        try (Reader text = Decoding.open(file)) {
            CharBuffer head = CharBuffer.allocate(HEAD_CHARACTERS);
            int count = 0;
            while (count >= 0 && head.hasRemaining()) {
                count = text.read(head);
            }
            return head.flip().toString().lines().limit(200).toList();
        } catch (IOException e) {
            return List.of();
        }
    }

    public static InputException unreadable(Path file, Exception cause) {
        String reason = cause instanceof NoSuchFileException
                ? "there is no such file or folder"
                : cause instanceof AccessDeniedException
                        ? "there is no permission to read it"
                        : cause instanceof EOFException
                                ? "it ends too early"
                                : Objects.requireNonNullElse(cause.getMessage(), "it is damaged");
        return new InputException(
                file + ": cannot be read: " + reason.lines().findFirst().orElse("") + ".", cause);
    }

    /** Text from a file, made fit for a message. */
    public static String quote(String text) {
        String shown = text.length() > LONGEST_QUOTATION ? text.substring(0, LONGEST_QUOTATION) + "..." : text;
        return "'" + shown.replaceAll("\\p{Cntrl}", " ") + "'";
    }

    public Path path() {
        return file;
    }

    public long line() {
        return line;
    }

    /** The next line; null at the end. */
    public @Nullable String nextLine() {
        return next('\n');
    }

    /** The blank-separated words of the next line that has any; null at the end. */
    public String @Nullable [] nextWords() {
        for (String text = nextLine(); text != null; text = nextLine()) {
            String[] words = words(text);
            if (words.length > 0) {
                return words;
            }
        }
        return null;
    }

    /** The same, for a file whose lines must all have equally many. */
    public String @Nullable [] nextRow() {
        String[] words = nextWords();
        if (words != null && width > 0 && words.length != width) {
            throw error("the row has " + words.length + " values, but those before it have " + width);
        }
        width = words == null ? width : words.length;
        return words;
    }

    public static String[] words(String text) {
        StringTokenizer tokens = new StringTokenizer(text);
        String[] words = new String[tokens.countTokens()];
        Arrays.setAll(words, i -> tokens.nextToken());
        return words;
    }

    /** The text up to the next separator or line end; null at the end. */
    public @Nullable String next(char separator) {
        piece.setLength(0);
        passLineFeed();
        int c = read();
        if (c < 0) {
            return null;
        }
        line += ending == '\n' || ending == '\r' ? 1 : 0;
        for (; c >= 0 && c != separator && c != '\n' && c != '\r'; c = read()) {
            if (piece.append((char) c).length() > LONGEST_LINE) {
                throw error("the line is longer than " + LONGEST_LINE + " characters");
            }
        }
        ending = c;
        return piece.toString();
    }

    /** A view of the next line, until more is read; null if that line has no end, or is very long. */
    @Nullable
    CharBuffer peekLine() {
        passLineFeed();
        for (int length = 0; at + length < filled || readMore(); length++) {
            if (buffer[at + length] == '\n' || buffer[at + length] == '\r') {
                return CharBuffer.wrap(buffer, at, length);
            }
        }
        return null;
    }

    /** Moves past the line that was peeked at. */
    void pass(CharBuffer peeked) {
        at = peeked.limit();
        ending = read();
        line++;
    }

    /** The text that has not been read yet, for a library that parses it. */
    public Reader rest() {
        passLineFeed();
        PushbackReader rest = new PushbackReader(reader, buffer.length);
        try {
            rest.unread(buffer, at, filled - at);
        } catch (IOException e) {
            throw unreadable(file, e);
        }
        return rest;
    }

    /** Tells where the library has come to. */
    public void reached(long lineNumber) {
        line = lineNumber;
    }

    public InputException error(String cause) {
        return new InputException(file + ", line " + Math.max(1, line) + ": " + cause + ".");
    }

    /** One that follows a carriage return ends no line of its own. */
    private void passLineFeed() {
        if (ending == '\r' && (at < filled || readMore()) && buffer[at] == '\n') {
            ending = read();
        }
    }

    private int read() {
        return at < filled || readMore() ? buffer[at++] : -1;
    }

    /** Adds to the unread text in the buffer; false if the file has ended or the buffer is full. */
    private boolean readMore() {
        filled -= at;
        System.arraycopy(buffer, at, buffer, 0, filled);
        at = 0;
        try {
            int count = Math.max(0, reader.read(buffer, filled, buffer.length - filled));
            filled += count;
            return count > 0;
        } catch (IOException e) {
            throw unreadable(file, e);
        }
    }

    @Override
    public void close() {
        try {
            reader.close();
        } catch (IOException e) {
            throw unreadable(file, e);
        }
    }
}
