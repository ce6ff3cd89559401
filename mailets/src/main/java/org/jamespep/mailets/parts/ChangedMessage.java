package org.jamespep.mailets.parts;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jamespep.mailets.compose.Letter;
import org.jamespep.mailets.store.Content;
import org.jamespep.matchers.message.HeaderEdits;
import org.jamespep.matchers.message.MessageSource;
import org.jamespep.matchers.message.Part;

/**
 * A message with some parts replaced and headers edited, and every other byte as it was.
 *
 * @param addedHeaders whole lines to put in front
 * @param replacements in the order of their parts
 */
public record ChangedMessage(
    MessageSource original, String addedHeaders, List<Replacement> replacements, HeaderEdits edits)
    implements Content {
  private static final Pattern OF_THE_OLD_BODY =
      Pattern.compile("(?i)content-(?:type|transfer-encoding|disposition|length|md5)[ \\t]*:");

  /** A line that starts with two dashes could be taken for a boundary. */
  private static final Pattern SAFE_LINE = Pattern.compile("(?!--)[\\t -~]{0,998}");

  public ChangedMessage(
      MessageSource original, String addedHeaders, List<Replacement> replacements) {
    this(original, addedHeaders, replacements, HeaderEdits.NONE);
  }

  @Override
  public void writeTo(OutputStream out) throws IOException {
    out.write(addedHeaders.getBytes(UTF_8));
    try (InputStream in = original.open()) {
      long position = writeEditedHead(in, out);
      for (Replacement replacement : replacements) {
        Part part = replacement.part();
        copy(in, part.headerStart() - position, out);
        byte[] head = in.readNBytes(Math.toIntExact(part.bodyStart() - part.headerStart()));
        in.skipNBytes(part.end() - part.bodyStart());
        position = part.end();
        String kept = keptHeaders(new String(head, ISO_8859_1));
        out.write((part.headerStart() == 0 ? edits.applyTo(kept) : kept).getBytes(ISO_8859_1));
        if (part.headerStart() == 0
            && part.headers().stream().noneMatch(header -> header.key().equals("mime-version"))) {
          out.write("MIME-Version: 1.0\r\n".getBytes(UTF_8));
        }
        textPart(replacement.text().get()).writeTo(out);
      }
      in.transferTo(out);
    }
  }

  /** Returns how much it has read. The head of a message that is one part goes with that part. */
  private long writeEditedHead(InputStream in, OutputStream out) throws IOException {
    long firstPart =
        replacements.isEmpty() ? Long.MAX_VALUE : replacements.get(0).part().headerStart();
    if (edits.isEmpty() || firstPart == 0) {
      return 0;
    }
    byte[] head = in.readNBytes((int) Math.min(original.head().length(), firstPart));
    out.write(edits.applyTo(new String(head, ISO_8859_1)).getBytes(ISO_8859_1));
    return head.length;
  }

  private static void copy(InputStream in, long length, OutputStream out) throws IOException {
    for (long left = length; left > 0; ) {
      byte[] chunk = in.readNBytes((int) Math.min(left, 8192));
      if (chunk.length == 0) {
        throw new EOFException("the message ends before its last part");
      }
      out.write(chunk);
      left -= chunk.length;
    }
  }

  private static String keptHeaders(String head) {
    StringBuilder kept = new StringBuilder();
    boolean keeping = true;
    for (String line : head.split("(?<=\n)", -1)) {
      if (!line.startsWith(" ") && !line.startsWith("\t")) {
        keeping = !line.isBlank() && !OF_THE_OLD_BODY.matcher(line).lookingAt();
      }
      if (keeping) {
        kept.append(line).append(line.endsWith("\n") ? "" : "\r\n");
      }
    }
    return kept.toString();
  }

  private static Letter textPart(String text) {
    String type = "text/plain; charset=UTF-8";
    if (text.lines().allMatch(line -> SAFE_LINE.matcher(line).matches())) {
      return new Letter().verbatim(type, "7bit", text);
    }
    // Quoted-printable would leave the dashes at the start of a line.
    String lines = text.lines().collect(Collectors.joining("\r\n", "", "\r\n"));
    return new Letter().binary(type, lines.getBytes(UTF_8));
  }
}
