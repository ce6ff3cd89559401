package org.jamespep.editor;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/** What each word of the language means, in a line. The table is {@code descriptions.txt}. */
final class Descriptions {
  private Descriptions() {}

  /** By the kind of word, and then by the word. */
  static Map<String, Map<String, String>> read() throws IOException {
    Map<String, Map<String, String>> kinds = new TreeMap<>();
    try (InputStream in = Descriptions.class.getResourceAsStream("descriptions.txt")) {
      String table = new String(Objects.requireNonNull(in).readAllBytes(), UTF_8);
      Map<String, String> words = new TreeMap<>();
      for (String line : table.lines().toList()) {
        String[] cells = line.split(" \\| ", 2);
        if (line.startsWith("[")) {
          words = new TreeMap<>();
          kinds.put(line.substring(1, line.indexOf(']')), words);
        } else if (cells.length == 2) {
          for (String word : cells[0].split(", ", -1)) {
            words.put(word, cells[1]);
          }
        }
      }
    }
    return kinds;
  }
}
