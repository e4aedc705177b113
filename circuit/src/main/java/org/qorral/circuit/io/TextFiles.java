package org.qorral.circuit.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.qorral.circuit.InvalidInputException;

/**
 * Reads a user's text file however it was saved. Every failure is an {@link InvalidInputException}
 * that starts with the file's name.
 */
public final class TextFiles {
  private static final int MAX_MEBIBYTES = 64;
  private static final int MAX_BYTES = MAX_MEBIBYTES << 20;
  private static final int SAMPLE_BYTES = 4096;
  private static final Pattern NON_ASCII_RUN = Pattern.compile("[\\x80-\\xFF]+");
  private static final Pattern CONTROL = Pattern.compile("[\\x00-\\x08\\x0E-\\x1F]");
  private static final char BYTE_ORDER_MARK = 0xFEFF;
  private static final char DOS_END_OF_FILE = 0x1A;

  private TextFiles() {}

  /** The text of a file or pipe, with no byte-order mark and with every line end as a line feed. */
  public static String read(Path file) {
    return decode(file, readBytes(file));
  }

  /** The bytes of a file or pipe, up to 64 MiB. */
  public static byte[] readBytes(Path file) {
    if (Files.isDirectory(file)) {
      throw new InvalidInputException(file + ": this is a directory; name a file in it");
    }
    try (InputStream in = Files.newInputStream(file)) {
      // A pipe has no size, so the read is bounded as well.
      checkSize(file, Files.size(file));
      byte[] bytes = in.readNBytes(MAX_BYTES + 1);
      checkSize(file, bytes.length);
      return bytes;
    } catch (NoSuchFileException e) {
      throw new InvalidInputException(file + ": there is no such file; check the path", e);
    } catch (AccessDeniedException e) {
      throw new InvalidInputException(file + ": permission denied; make the file readable", e);
    } catch (IOException e) {
      String cause = e instanceof FileSystemException known ? known.getReason() : e.getMessage();
      throw new InvalidInputException(file + ": cannot be read (" + cause + "); check the path", e);
    }
  }

  /** As {@link #read}, for bytes already read from {@code file}. */
  public static String decode(Path file, byte[] bytes) {
    refuseArchives(file, bytes);
    String text =
        wideCharset(bytes)
            .map(charset -> decodeWide(file, bytes, charset))
            .orElseGet(() -> decodeNarrow(bytes));
    int from = !text.isEmpty() && text.charAt(0) == BYTE_ORDER_MARK ? 1 : 0;
    int to = text.length();
    if (to > from && text.charAt(to - 1) == DOS_END_OF_FILE) {
      to--;
    }
    text = text.substring(from, to).replace("\r\n", "\n").replace('\r', '\n');
    refuseControlCharacters(file, text);
    return text;
  }

  private static void checkSize(Path file, long bytes) {
    if (bytes > MAX_BYTES) {
      throw new InvalidInputException(
          file + ": larger than the limit of " + MAX_MEBIBYTES + " MiB; use a smaller input");
    }
  }

  private static void refuseArchives(Path file, byte[] bytes) {
    if (startsWith(bytes, 0x1F, 0x8B)) {
      throw new InvalidInputException(file + ": this is a gzip file; unpack it with gunzip");
    }
    if (startsWith(bytes, 'P', 'K', 3, 4)) {
      throw new InvalidInputException(
          file + ": this is a zip archive or a workbook; unpack it, or save the sheet as CSV");
    }
  }

  private static void refuseControlCharacters(Path file, String text) {
    Matcher control = CONTROL.matcher(text);
    if (control.find()) {
      long line = 1 + text.chars().limit(control.start()).filter(c -> c == '\n').count();
      throw new InvalidInputException(
          (file + ":" + line + ": binary data (control character ")
              + ((int) text.charAt(control.start()) + "); save the file as plain text"));
    }
  }

  private static Optional<Charset> wideCharset(byte[] bytes) {
    if (startsWith(bytes, 0xFF, 0xFE, 0, 0)) {
      return Optional.of(Charset.forName("UTF-32LE"));
    }
    if (startsWith(bytes, 0, 0, 0xFE, 0xFF)) {
      return Optional.of(Charset.forName("UTF-32BE"));
    }
    if (startsWith(bytes, 0xFF, 0xFE) || looksLikeUtf16(bytes, 1)) {
      return Optional.of(UTF_16LE);
    }
    if (startsWith(bytes, 0xFE, 0xFF) || looksLikeUtf16(bytes, 0)) {
      return Optional.of(UTF_16BE);
    }
    return Optional.empty();
  }

  // Digits, spaces and line ends have a zero high byte, and they fill a good part of any input.
  private static boolean looksLikeUtf16(byte[] bytes, int highByte) {
    int pairs = Math.min(bytes.length, SAMPLE_BYTES) / 2;
    int ascii = 0;
    for (int pair = 0; pair < pairs; pair++) {
      if (bytes[2 * pair + highByte] == 0 && bytes[2 * pair + 1 - highByte] >= '\t') {
        ascii++;
      }
    }
    return 3 * ascii > pairs;
  }

  private static String decodeWide(Path file, byte[] bytes, Charset charset) {
    String problem = ": broken " + charset + " text, perhaps cut short; save it again as UTF-8";
    return decodeStrictly(bytes, charset)
        .orElseThrow(() -> new InvalidInputException(file + problem));
  }

  /**
   * UTF-8, or else Latin-1 for just the words that are not. That may misspell another code page,
   * but it keeps equal names equal and different ones different.
   */
  private static String decodeNarrow(byte[] bytes) {
    Optional<String> text = decodeStrictly(bytes, UTF_8);
    if (text.isPresent()) {
      return text.get();
    }
    String latin = new String(bytes, ISO_8859_1);
    if (CONTROL.matcher(latin).region(0, latin.length() - 1).find()) {
      // Binary, and about to be refused: not worth a word-by-word pass.
      return latin;
    }
    return NON_ASCII_RUN
        .matcher(latin)
        .replaceAll(
            run -> decodeStrictly(run.group().getBytes(ISO_8859_1), UTF_8).orElse(run.group()));
  }

  private static Optional<String> decodeStrictly(byte[] bytes, Charset charset) {
    try {
      return Optional.of(charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString());
    } catch (CharacterCodingException e) {
      return Optional.empty();
    }
  }

  private static boolean startsWith(byte[] bytes, int... prefix) {
    for (int i = 0; i < prefix.length; i++) {
      if (i >= bytes.length || Byte.toUnsignedInt(bytes[i]) != prefix[i]) {
        return false;
      }
    }
    return true;
  }

  /** A UTF-8 file that ships beside {@code owner} in its jar. */
  public static String resource(Class<?> owner, String name) {
    try (InputStream in = Objects.requireNonNull(owner.getResourceAsStream(name))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
