package org.jamespep.cli.install;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.charset.Charset;
import java.util.Arrays;

/**
 * The text of one of James's configuration files, which is edited in place. Bytes that no edit
 * touches stay as they were, whatever their encoding.
 */
final class ConfFile {
  private final String name;
  private final Charset charset;
  private final String lineEnd;
  private String text;

  /** The name is for messages, such as {@code conf/smtpserver.xml}. */
  ConfFile(String name, byte[] content) throws IOException {
    this.name = name;
    boolean isUtf8 = Arrays.equals(new String(content, UTF_8).getBytes(UTF_8), content);
    this.charset = isUtf8 ? UTF_8 : ISO_8859_1;
    this.text = new String(content, charset);
    this.lineEnd = text.contains("\r\n") ? "\r\n" : "\n";
    if (text.indexOf(0) >= 0) {
      throw new IOException(name + ":1: it seems to be UTF-16; save it as UTF-8");
    }
  }

  String name() {
    return name;
  }

  String text() {
    return text;
  }

  byte[] bytes() {
    return text.getBytes(charset);
  }

  /** Line ends in the new text become the file's own. */
  void replace(int start, int end, String newText) {
    text = text.substring(0, start) + newText.replaceAll("\r?\n", lineEnd) + text.substring(end);
  }

  int startOfLine(int offset) {
    return text.lastIndexOf('\n', offset - 1) + 1;
  }

  /** Past the line's end. */
  int endOfLine(int offset) {
    int end = text.indexOf('\n', offset);
    return end < 0 ? text.length() : end + 1;
  }

  /** As {@code file:line}. */
  String placeOf(int offset) {
    return name + ":" + (1 + text.substring(0, offset).chars().filter(c -> c == '\n').count());
  }
}
