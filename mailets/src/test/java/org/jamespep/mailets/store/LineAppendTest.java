package org.jamespep.mailets.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LineAppendTest {
  private final FolderInMemory files = new FolderInMemory();

  @Test
  void aNewFileIsInUtf8() throws IOException {
    LineAppend.to(files, "list", "é");
    assertThat(files.contents.get("list")).asString(UTF_8).isEqualTo("é\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void theLineIsInTheFilesCharsetAndOnALineOfItsOwn(String name) throws IOException {
    Charset charset = Charset.forName(name);
    files.contents.put("list", "\uFEFFopen".getBytes(charset));
    LineAppend.to(files, "list", "é");
    LineAppend.to(files, "list", "z");
    assertThat(files.contents.get("list")).isEqualTo("\uFEFFopen\né\nz\n".getBytes(charset));
  }

  @Test
  void anEntryStartsOnALineOfItsOwn() throws IOException {
    files.contents.put("mbox", "cut".getBytes(UTF_8));
    LineAppend.entry(files, "mbox", Content.of("From a\n".getBytes(UTF_8)));
    LineAppend.entry(files, "mbox", Content.of("From b\n".getBytes(UTF_8)));
    assertThat(files.contents.get("mbox")).asString(UTF_8).isEqualTo("cut\nFrom a\nFrom b\n");
  }
}
