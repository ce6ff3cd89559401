package org.jamespep.mailets.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jamespep.matchers.site.StateFormat;

/**
 * A state file of lines that prunes itself: past its size it becomes {@code NAME.1}, in place of
 * the one before. Each line starts with the format's version and a tab.
 */
public record RecentLines(AccountFiles files, String name, String version, int bytes) {
  /**
   * Of more lines than fit in one file, the last are written. A full file takes none while it, or
   * the one before, has a line of another version.
   */
  public void add(List<String> lines) throws IOException {
    int first = lines.size();
    for (long size = 0; first > 0 && size < bytes; ) {
      size += lines.get(--first).getBytes(UTF_8).length + version.length() + 2;
    }
    if (files.size(name) > bytes) {
      files.exclusively(this::rotate);
    }
    files.append(name, Content.of(format().encode(lines.subList(first, lines.size()))));
  }

  private boolean rotate() throws IOException {
    new StateFile<>(files, name, format()).checkVersion();
    new StateFile<>(files, older(), format()).checkVersion();
    Rotation.ifLarger(files, name, bytes, 1);
    return true;
  }

  /** Oldest first. Lines of another version, and one that is still being written, are left out. */
  public List<String> read() throws IOException {
    return read(unknown -> {});
  }

  /** Also reports each file that has lines of another version. */
  public List<String> read(Consumer<StateFormat.UnknownVersion> report) throws IOException {
    // The newer file goes first, so that a rotation in between hides none of its lines.
    List<String> newer = read(name, report);
    List<String> lines = new ArrayList<>(read(older(), report));
    if (!lines.equals(newer)) {
      lines.addAll(newer);
    }
    return lines;
  }

  private List<String> read(String file, Consumer<StateFormat.UnknownVersion> report)
      throws IOException {
    try (InputStream in = files.open(file)) {
      String text = new String(in.readNBytes(4 * bytes), UTF_8);
      return format().decodeKnown(file, text.substring(0, text.lastIndexOf('\n') + 1), report);
    } catch (NoSuchFileException e) {
      return List.of();
    }
  }

  private String older() {
    return Rotation.copyName(name, 1);
  }

  private StateFormat.Lines format() {
    return new StateFormat.Lines(version, '\t');
  }
}
