package io.terrazzo.io.core;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.mozilla.universalchardet.UniversalDetector;

/** Finds how a text file was saved, from its first bytes. */
final class Encodings {
    /** With fewer bytes beyond ASCII than this, a statistical guess at the code page is worse than none. */
    private static final int ENOUGH_TO_GUESS = 24;

    private Encodings() {}

    static Charset detect(byte[] head, OpenFile input) {
        int first = head.length < 4 ? -1 : ByteBuffer.wrap(head).getInt();
        if (first == 0xfffe0000 || first == 0x0000feff) {
            return Charset.forName(first == 0x0000feff ? "UTF-32BE" : "UTF-32LE");
        }
        if (first >>> 16 == 0xfffe || (first & 0x00ff00ff) == 0) {
            return StandardCharsets.UTF_16LE;
        }
        if (first >>> 16 == 0xfeff || (first & 0xff00ff00) == 0) {
            return StandardCharsets.UTF_16BE;
        }
        if (first >>> 8 != 0xefbbbf && input.option(ReadOption.ENCODING).isPresent()) {
            return input.option(ReadOption.ENCODING).get();
        }
        if (isUtf8(head) || isBinary(head)) {
            return StandardCharsets.UTF_8;
        }
        Charset guess = codePage(head);
        input.note("The text is not UTF-8 and was read as " + guess + "; if names look wrong, give `read.encoding`.");
        return guess;
    }

    private static boolean isUtf8(byte[] head) {
        return !StandardCharsets.UTF_8
                .newDecoder()
                .decode(ByteBuffer.wrap(head), CharBuffer.allocate(head.length), false)
                .isError();
    }

    /** VTK's files begin as text and may go on in binary. */
    private static boolean isBinary(byte[] head) {
        return new String(head, StandardCharsets.ISO_8859_1).indexOf(0) >= 0;
    }

    private static Charset codePage(byte[] head) {
        int beyondAscii = 0;
        for (byte b : head) {
            beyondAscii += b < 0 ? 1 : 0;
        }
        UniversalDetector detector = new UniversalDetector();
        detector.handleData(head);
        detector.dataEnd();
        String name = detector.getDetectedCharset();
        boolean trusted = beyondAscii >= ENOUGH_TO_GUESS && name != null && Charset.isSupported(name);
        return Charset.forName(trusted ? name : "windows-1252");
    }
}
