package org.jamespep.mailets.reply;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jamespep.mailets.delivery.Refusal;
import org.jamespep.matchers.message.EncodedWords;
import org.jamespep.matchers.scope.Scope;
import org.jamespep.matchers.site.FileCache;
import org.jamespep.matchers.site.Limit;
import org.jamespep.matchers.text.Template;
import org.jamespep.matchers.text.TextFile;

/**
 * A reply file, split into headers and body before anything is expanded. The headers, and the blank
 * line after them, may be missing. Mime4J takes such a file for a broken header, and loses its
 * text.
 */
public record ReplyFile(List<Line> headers, Template body) {
  private static final Pattern HEADER = Pattern.compile("(?s)[A-Za-z][A-Za-z0-9-]{0,75}:.*");

  /** Prose has colons too, so only one of these shows that a file starts with headers. */
  private static final Pattern SURE_HEADER =
      Pattern.compile(
          "(?is)(?:subject|content-[a-z-]+|mime-version|precedence|auto-submitted|organization"
              + "|importance|(?:x|list)-[a-z0-9-]+):.*|(?:from|to|cc|bcc|reply-to|sender):.*[@{].*");

  private static final FileCache.Reader<ReplyFile> READER =
      new FileCache.Reader<>() {
        @Override
        public Limit sizeLimit() {
          return Limit.REPLY_FILE_BYTES;
        }

        @Override
        public ReplyFile read(String name, byte[] content) {
          return parse(TextFile.lines(content));
        }

        @Override
        public long weigh(ReplyFile value, int contentBytes) {
          return 8L * contentBytes;
        }
      };

  /** One header, unfolded. */
  public record Line(String name, Template value) {}

  public static ReplyFile named(String name, Scope scope) throws Refusal, IOException {
    return scope
        .read(name, READER)
        .orElseThrow(() -> new Refusal("there is no reply file named \"" + name + "\""));
  }

  /** All of it, with no reference expanded. */
  String source() {
    StringBuilder text = new StringBuilder();
    headers.forEach(line -> text.append(line.name() + ": " + line.value().source() + "\n"));
    return text + "\n" + body.source();
  }

  /** The first such header, as its author wrote it. */
  Optional<String> written(String name) {
    return headers.stream()
        .filter(line -> line.name().equalsIgnoreCase(name))
        .map(line -> line.value().source())
        .findFirst();
  }

  private static ReplyFile parse(List<String> lines) {
    List<Line> headers = new ArrayList<>();
    int sureHeaders = 0;
    int sureEnd = 0;
    int end = 0;
    while (end < lines.size() && HEADER.matcher(lines.get(end)).matches()) {
      StringBuilder field = new StringBuilder(lines.get(end++));
      while (end < lines.size() && continues(lines.get(end))) {
        field.append(' ').append(lines.get(end++).strip());
      }
      int colon = field.indexOf(":");
      // An author may write encoded words. The letter encodes the text afresh.
      String value = EncodedWords.decode(field.substring(colon + 1).strip());
      headers.add(new Line(field.substring(0, colon), Template.parseProse(value)));
      if (SURE_HEADER.matcher(field).matches()) {
        sureHeaders = headers.size();
        sureEnd = end;
      }
    }
    boolean closed = sureHeaders > 0 && end < lines.size() && lines.get(end).isBlank();
    List<String> body = lines.subList(closed ? end + 1 : sureEnd, lines.size());
    return new ReplyFile(
        List.copyOf(closed ? headers : headers.subList(0, sureHeaders)),
        Template.parseProse(String.join("\n", body)));
  }

  private static boolean continues(String line) {
    return !line.isBlank() && (line.startsWith(" ") || line.startsWith("\t"));
  }
}
