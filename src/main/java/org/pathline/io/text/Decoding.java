package org.pathline.io.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;

/** Opens a file as text, whatever its compression and encoding. */
final class Decoding {
    private static final int SNIFFED_BYTES = 1 << 16;
    private static final Charset WINDOWS = Charset.forName("windows-1252");

    private Decoding() {}

    /** Throws {@link IOException} with a message for the user if the file is not text. */
    static Reader open(Path file) throws IOException {
        InputStream bytes = new BufferedInputStream(Files.newInputStream(file), SNIFFED_BYTES);
        try {
            if (startsWith(peek(bytes), 0x1F, 0x8B)) {
                bytes = new BufferedInputStream(new GZIPInputStream(bytes, SNIFFED_BYTES), SNIFFED_BYTES);
            }
            PushbackReader text = new PushbackReader(new InputStreamReader(bytes, charset(peek(bytes))));
            int first = text.read();
            if (first >= 0 && first != 0xFEFF) {
                text.unread(first);
            }
            return text;
        } catch (IOException e) {
            bytes.close();
            throw e;
        }
    }

    private static byte[] peek(InputStream bytes) throws IOException {
        bytes.mark(SNIFFED_BYTES);
        byte[] head = bytes.readNBytes(SNIFFED_BYTES);
        bytes.reset();
        return head;
    }

    private static Charset charset(byte[] head) throws IOException {
        if (startsWith(head, 0xFF, 0xFE, 0, 0) || startsWith(head, 0, 0, 0xFE, 0xFF)) {
            return Charset.forName("UTF-32");
        }
        int[] zeros = new int[2];
        for (int i = 0; i < head.length; i++) {
            zeros[i % 2] += head[i] == 0 ? 1 : 0;
        }
        if (startsWith(head, 0xFF, 0xFE) || (zeros[1] > 0.4 * head.length && zeros[0] == 0)) {
            return StandardCharsets.UTF_16LE;
        }
        if (startsWith(head, 0xFE, 0xFF) || (zeros[0] > 0.4 * head.length && zeros[1] == 0)) {
            return StandardCharsets.UTF_16BE;
        }
        if (zeros[0] + zeros[1] > 0) {
            throw new IOException("this is binary data, not text");
        }
        // Plain ASCII may be followed by either encoding, and only the code page keeps all bytes apart.
        boolean ascii = IntStream.range(0, head.length).allMatch(i -> head[i] > 0);
        boolean utf8 = !UTF_8.newDecoder()
                .decode(ByteBuffer.wrap(head), CharBuffer.allocate(head.length), false)
                .isError();
        return utf8 && !ascii ? UTF_8 : WINDOWS;
    }

    private static boolean startsWith(byte[] head, int... bytes) {
        return head.length >= bytes.length
                && IntStream.range(0, bytes.length).allMatch(i -> head[i] == (byte) bytes[i]);
    }
}
