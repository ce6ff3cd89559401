package org.jamespep.mailets.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.NoSuchFileException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jamespep.mailets.store.AccountFiles.StoredFile;
import org.jamespep.matchers.site.StateFormat;
import org.jamespep.matchers.site.StateFormat.UnknownVersion;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StateFileTest {
  private final Map<String, String> stored = new HashMap<>();
  private final AccountFiles files = new FilesInMemory();
  private final StateFile<String> file = new StateFile<>(files, "f", StateFormat.ONE_LINE);

  @Test
  void aFileIsMadeReadAndDeleted() throws IOException {
    assertThat(file.read()).isEmpty();
    file.replace("a");
    assertThat(stored).containsEntry("f", "1 a\n");
    assertThat(file.read()).contains("a");
    assertThat(file.delete()).isTrue();
    assertThat(file.delete()).isFalse();
  }

  @Test
  void aFileOfAnUnknownVersionIsNeitherReplacedNorDeleted() {
    stored.put("f", "2 a\n");

    assertThatThrownBy(() -> file.replace("b")).isInstanceOf(UnknownVersion.class);
    assertThatThrownBy(file::delete).isInstanceOf(UnknownVersion.class);
    assertThat(stored).containsEntry("f", "2 a\n");
  }

  @Test
  void aDamagedFileIsReplaced() throws IOException {
    stored.put("f", "junk");
    file.replace("b");

    assertThat(stored).containsEntry("f", "1 b\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"f", "f.1"})
  void linesOfAnUnknownVersionAreNotRotatedAway(String name) {
    stored.put("f", "1\tmore than ten bytes\n");
    stored.merge(name, "2\tx\n", String::concat);
    Map<String, String> before = Map.copyOf(stored);

    assertThatThrownBy(() -> new RecentLines(files, "f", "1", 10).add(List.of("new")))
        .isInstanceOf(UnknownVersion.class)
        .hasMessageStartingWith(name + ":");
    assertThat(stored).isEqualTo(before);
  }

  private final class FilesInMemory implements AccountFiles {
    @Override
    public String id() {
      return "memory";
    }

    @Override
    public Optional<String> version(String name) {
      return Optional.ofNullable(stored.get(name));
    }

    @Override
    public InputStream open(String name) throws IOException {
      return new ByteArrayInputStream(
          version(name).orElseThrow(() -> new NoSuchFileException(name)).getBytes(UTF_8));
    }

    @Override
    public void checkWritable(String name) {}

    @Override
    public void append(String name, Content content) throws IOException {
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      content.writeTo(out);
      stored.merge(name, out.toString(UTF_8), String::concat);
    }

    @Override
    public void replace(String name, Content content) throws IOException {
      delete(name);
      append(name, content);
    }

    @Override
    public long size(String name) {
      return version(name).orElse("").length();
    }

    @Override
    public void move(String from, String to) {
      stored.put(to, stored.remove(from));
    }

    @Override
    public boolean delete(String name) {
      return stored.remove(name) != null;
    }

    @Override
    public List<StoredFile> list(String folder) {
      throw new UnsupportedOperationException();
    }

    @Override
    public <T> T exclusively(Work<T> work) throws IOException {
      return work.run();
    }
  }
}
