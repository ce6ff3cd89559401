package org.jamespep.cli.mailbox;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.util.regex.Pattern;
import org.jamespep.matchers.message.MessageFile;

/** Splits an mboxrd stream, holding one message at a time. */
final class Mbox {
  private static final int MOST_MESSAGE_BYTES = 64 << 20;

  /** Asking for a time spares prose that a careless writer left unquoted. */
  private static final Pattern SEPARATOR = Pattern.compile("From .{0,400} \\d\\d?:\\d\\d\\b");

  private static final Pattern QUOTED = Pattern.compile(">++From ");

  private final String name;
  private final InputStream in;
  private final byte[] buffer = new byte[64 << 10];
  private int position;
  private int filled;

  Mbox(String name, InputStream in) {
    this.name = name;
    this.in = in;
  }

  /** Reads as far as the start of a second message. */
  boolean holdsSeveral() throws IOException {
    nextLine();
    for (String line = nextLine(); !line.isEmpty(); line = nextLine()) {
      if (SEPARATOR.matcher(line).lookingAt()) {
        return true;
      }
    }
    return false;
  }

  /** With {@code namesLoneMessage}, a message that is the only one has no line in its name. */
  void read(Visitor visitor, boolean namesLoneMessage) throws IOException {
    StringBuilder message = new StringBuilder();
    long start = 1;
    long number = 1;
    for (String line = nextLine(); !line.isEmpty(); line = nextLine(), number++) {
      if (number > 1 && SEPARATOR.matcher(line).lookingAt()) {
        hand(message, name + ":" + start, visitor);
        message.setLength(0);
        start = number;
      }
      if (message.length() <= MOST_MESSAGE_BYTES) {
        message.append(QUOTED.matcher(line).lookingAt() ? line.substring(1) : line);
      }
    }
    hand(message, start == 1 && namesLoneMessage ? name : name + ":" + start, visitor);
  }

  private void hand(StringBuilder message, String place, Visitor visitor) throws IOException {
    if (message.length() > MOST_MESSAGE_BYTES) {
      visitor.skipped(place, "it has more than " + MOST_MESSAGE_BYTES + " bytes");
      return;
    }
    String text = message.toString();
    // The last blank line belongs to the mbox.
    int blank = text.endsWith("\n\n") ? 1 : text.endsWith("\n\r\n") ? 2 : 0;
    visitor.message(
        place, MessageFile.of(text.substring(0, text.length() - blank).getBytes(ISO_8859_1)));
  }

  /** With its line end, one char per byte; empty at the end of the stream. */
  private String nextLine() throws IOException {
    StringBuilder line = new StringBuilder();
    boolean ended = false;
    while (!ended && fill()) {
      int from = position;
      while (!ended && position < filled) {
        ended = buffer[position++] == '\n';
      }
      if (line.length() <= MOST_MESSAGE_BYTES) {
        line.append(new String(buffer, from, position - from, ISO_8859_1));
      }
    }
    return line.toString();
  }

  private boolean fill() throws IOException {
    if (position == filled) {
      position = 0;
      filled = Math.max(in.read(buffer), 0);
    }
    return position < filled;
  }
}
