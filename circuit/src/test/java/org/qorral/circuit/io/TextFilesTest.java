package org.qorral.circuit.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.qorral.circuit.InvalidInputException;

class TextFilesTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "UTF-8, false",
    "UTF-8, true",
    "UTF-16LE, false",
    "UTF-16LE, true",
    "UTF-16BE, false",
    "UTF-16BE, true",
    "UTF-32LE, true",
    "UTF-32BE, true",
    "windows-1252, false"
  })
  void decodesAndUnifiesLineEnds(String charset, boolean mark) throws IOException {
    String text = (mark ? "\uFEFF" : "") + "# A Coruña\r\n1 2\r3 4\n";
    assertThat(TextFiles.read(write(text.getBytes(Charset.forName(charset)))))
        .isEqualTo("# A Coruña\n1 2\n3 4\n");
  }

  @Test
  void readsAStrayLegacyByteAmongUtf8() throws IOException {
    assertThat(TextFiles.read(write("LeÃ³n León".getBytes(ISO_8859_1)))).isEqualTo("León León");
  }

  @Test
  void namesWhatIsNotText() throws IOException {
    assertRefused(folder, "directory");
    assertRefused(folder.resolve("absent"), "no such file");
    assertRefused(write(new byte[] {0x1F, (byte) 0x8B, 8}), "gunzip");
    assertRefused(write(new byte[] {'P', 'K', 3, 4}), "workbook");
    assertRefused(write(new byte[] {'a', '\n', 'b', 'c', 1, 2}), ":2: binary data");
    assertRefused(write(new byte[] {(byte) 0xFF, (byte) 0xFE, '1', 0, '2'}), "broken UTF-16LE");
  }

  @Test
  void refusesAHugeFile() throws IOException {
    Path file = folder.resolve("sparse");
    try (RandomAccessFile sparse = new RandomAccessFile(file.toFile(), "rw")) {
      sparse.setLength(65 << 20);
    }
    assertRefused(file, "64 MiB");
  }

  @Test
  @EnabledOnOs({OS.LINUX, OS.MAC})
  void readsAPipe() throws Exception {
    String pipe = folder.resolve("pipe").toString();
    assertThat(new ProcessBuilder("mkfifo", pipe).start().waitFor()).isZero();
    Process writer = new ProcessBuilder("sh", "-c", "echo 1 2 > \"$0\"", pipe).start();
    try {
      assertThat(TextFiles.read(Path.of(pipe))).isEqualTo("1 2\n");
    } finally {
      writer.destroy();
    }
  }

  private Path write(byte[] bytes) throws IOException {
    return Files.write(folder.resolve("input"), bytes);
  }

  private static void assertRefused(Path file, String cause) {
    assertThatThrownBy(() -> TextFiles.read(file))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageStartingWith(file.toString())
        .hasMessageContaining(cause);
  }
}
