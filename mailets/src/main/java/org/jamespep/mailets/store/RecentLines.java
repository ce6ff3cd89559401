package org.jamespep.mailets.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.List;

/**
 * A state file of lines that prunes itself: past its size it becomes {@code NAME.1}, in place of
 * the one before. Each line starts with the format's version and a tab.
 */
public record RecentLines(AccountFiles files, String name, String version, int bytes) {
  /** The lines must hold no line break. Of more than fit in one file, the last are written. */
  public void add(List<String> lines) throws IOException {
    int first = lines.size();
    for (long size = 0; first > 0 && size < bytes; ) {
      size += lines.get(--first).getBytes(UTF_8).length + version.length() + 2;
    }
    StringBuilder text = new StringBuilder();
    for (String line : lines.subList(first, lines.size())) {
      text.append(version).append('\t').append(line).append('\n');
    }
    Rotation.ifLarger(files, name, bytes, 1);
    files.append(name, Content.of(text.toString().getBytes(UTF_8)));
  }

  /** Oldest first. Lines of another version, and one that is still being written, are left out. */
  public List<String> read() throws IOException {
    // The newer file goes first, so that a rotation in between hides none of its lines.
    List<String> newer = read(name);
    List<String> lines = new ArrayList<>(read(name + ".1"));
    if (!lines.equals(newer)) {
      lines.addAll(newer);
    }
    return lines;
  }

  private List<String> read(String file) throws IOException {
    try (InputStream in = files.open(file)) {
      String text = new String(in.readNBytes(4 * bytes), UTF_8);
      String prefix = version + "\t";
      return text.substring(0, text.lastIndexOf('\n') + 1)
          .lines()
          .filter(line -> line.startsWith(prefix))
          .map(line -> line.substring(prefix.length()))
          .toList();
    } catch (NoSuchFileException e) {
      return List.of();
    }
  }
}
