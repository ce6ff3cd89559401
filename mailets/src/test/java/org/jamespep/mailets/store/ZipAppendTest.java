package org.jamespep.mailets.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ZipAppendTest {
  private static final String NAME = "mail.zip";
  private static final LocalDateTime TIME = LocalDateTime.parse("2024-03-06T12:30:00");

  @TempDir Path folder;
  private FolderInMemory files = new FolderInMemory();

  private void add(String text) throws IOException {
    ZipAppend.to(files, NAME, new ZipAppend.Message("m", TIME, Content.of(text.getBytes(UTF_8))));
  }

  private ZipFile open() throws IOException {
    return new ZipFile(Files.write(folder.resolve(NAME), files.contents.get(NAME)).toFile());
  }

  /** Reads by the directory and from the start, and checks that the two agree. */
  private Map<String, String> entries() throws IOException {
    Map<String, String> entries = new LinkedHashMap<>();
    try (ZipFile zip = open();
        ZipInputStream stream = new ZipInputStream(files.open(NAME))) {
      for (ZipEntry entry : zip.stream().toList()) {
        assertThat(stream.getNextEntry().getName()).isEqualTo(entry.getName());
        byte[] bytes = stream.readAllBytes();
        assertThat(zip.getInputStream(entry)).hasBinaryContent(bytes);
        entries.put(entry.getName(), new String(bytes, UTF_8));
      }
    }
    return entries;
  }

  @Test
  void aNameThatIsTakenGetsANumber() throws IOException {
    add("one");
    add("two");
    add("");
    assertThat(entries()).isEqualTo(Map.of("m.eml", "one", "m-2.eml", "two", "m-3.eml", ""));
    try (ZipFile zip = open()) {
      assertThat(zip.getEntry("m.eml").getTimeLocal()).isEqualTo(TIME);
    }
  }

  @Test
  void addsToAnArchiveOfTheFirstRelease() throws IOException {
    files.replace(
        NAME, Content.from(() -> ZipAppendTest.class.getResourceAsStream("written-by-0.1.0.zip")));
    Map<String, String> before = entries();
    add("new");
    assertThat(entries()).hasSize(2).containsAllEntriesOf(before).containsEntry("m.eml", "new");
  }

  @Test
  void anotherProgramsEntriesAndCommentStayAsTheyAre() throws IOException {
    files.replace(
        NAME,
        out -> {
          try (ZipOutputStream zip = new ZipOutputStream(out)) {
            zip.setComment("PK\5\6 and a comment that is long enough");
            zip.setLevel(0);
            zip.putNextEntry(new ZipEntry("é.txt"));
            zip.write(new byte[200_000]);
          }
        });
    add("new");
    assertThat(files.size(NAME)).as("not compressed again").isGreaterThan(200_000);
    assertThat(entries()).isEqualTo(Map.of("é.txt", "\0".repeat(200_000), "m.eml", "new"));
    try (ZipFile zip = open()) {
      assertThat(zip.getComment()).endsWith("long enough");
    }
  }

  @Test
  void aMessageThatCannotBeReadAddsNothing() throws IOException {
    add("one");
    Content broken =
        out -> {
          out.write(new byte[100]);
          throw new IOException("unreadable");
        };
    assertThatThrownBy(() -> ZipAppend.to(files, NAME, new ZipAppend.Message("b", TIME, broken)))
        .hasMessage("unreadable");
    assertThat(entries()).isEqualTo(Map.of("m.eml", "one"));
  }

  @Test
  void aFileThatItsOwnerReplacesMeanwhileIsLeftAlone() throws IOException {
    add("one");
    byte[] first = files.contents.get(NAME);
    add("two");
    byte[] owners = files.contents.get(NAME);
    files =
        new FolderInMemory() {
          @Override
          public void replace(String name, Content content) throws IOException {
            contents.put(name, owners);
            super.replace(name, content);
          }
        };
    files.contents.put(NAME, first);
    assertThatThrownBy(() -> add("three")).hasMessageContaining("changed while in use");
    assertThat(files.contents.get(NAME)).isEqualTo(owners);
  }

  @Test
  void aFullArchiveIsLeftAlone() throws IOException {
    files.replace(
        NAME,
        out -> {
          try (ZipOutputStream zip = new ZipOutputStream(out)) {
            for (int i = 0; i < 65_533; i++) {
              zip.putNextEntry(new ZipEntry("e" + i));
            }
          }
        });
    add("last");
    assertThatThrownBy(() -> add("too many")).hasMessageContaining("the archive is full");
    try (ZipFile zip = open()) {
      assertThat(zip.size()).isEqualTo(65_534);
    }
  }
}
