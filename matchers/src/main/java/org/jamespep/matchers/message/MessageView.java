package org.jamespep.matchers.message;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jamespep.Internal;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.site.Limit;
import org.jamespep.matchers.site.Limits;
import org.jamespep.matchers.text.Text;

/**
 * A read-only view of one message, shared by its recipients on one thread. Each fact is worked out
 * on first use and kept. Questions about headers never read the body, and the body is streamed.
 * {@link CannotTell} means that the message is past a limit or could not be read.
 */
public final class MessageView {
  private static final int PLAINTEXT_CHARS = 4096;

  private final MessageSource source;
  private final Limits limits;
  private final Set<String> hidden;
  private final Lazy<List<Header>> shown = new Lazy<>(this::readShown);
  private final Lazy<HeaderBlock> head = new Lazy<>(this::readHead);
  private final Lazy<Long> size = new Lazy<>(() -> source().size());
  private final Lazy<Long> lines = new Lazy<>(this::countLines);
  private final Lazy<Text> top = new Lazy<>(() -> readBody(BodyEnds::top));
  private final Lazy<Text> bottom = new Lazy<>(() -> readBody(BodyEnds::bottom));
  private final Lazy<List<Text>> firstAndLastLines =
      new Lazy<>(() -> readBody(BodyEnds::firstAndLastLines));
  private final Lazy<Boolean> multipart =
      new Lazy<>(() -> !PartScanner.boundaryOf(head.get()).isEmpty());
  private final Lazy<PartScanner.Parts> parts = new Lazy<>(this::scanParts);
  private final Lazy<List<Text>> attachmentNames = new Lazy<>(this::readAttachmentNames);
  private final Lazy<Text> plaintext = new Lazy<>(this::readPlaintext);
  private final Lazy<Text> fulltext = new Lazy<>(this::readFulltext);

  private final Map<List<Text>, List<Text>> searched = new HashMap<>();

  public MessageView(MessageSource source, Limits limits) {
    this(source, limits, Set.of());
  }

  /** Headers with these lower-case names seem absent, though {@link #source} still has them. */
  public MessageView(MessageSource source, Limits limits, Set<String> hidden) {
    this.hidden = hidden;
    this.source = source;
    this.limits = limits;
  }

  public MessageSource source() {
    return source;
  }

  /** Every header, in order. */
  public List<Header> headers() throws CannotTell {
    return shown.get();
  }

  public List<Header> headers(String lowerCaseName) throws CannotTell {
    return hidden.contains(lowerCaseName) ? List.of() : head.get().named(lowerCaseName);
  }

  /** The first of that name. */
  public Optional<Header> header(String lowerCaseName) throws CannotTell {
    List<Header> found = headers(lowerCaseName);
    return found.isEmpty() ? Optional.empty() : Optional.of(found.get(0));
  }

  /** The bytes of the whole message. */
  public long size() throws CannotTell {
    return size.get();
  }

  /** The lines of the whole message, the blank one after the headers included. */
  public long lines() throws CannotTell {
    return lines.get();
  }

  /** The first 4,096 bytes of the body, undecoded, read as UTF-8 or else Windows-1252. */
  public Text top() throws CannotTell {
    return top.get();
  }

  /** The last 4,096 bytes of the body, read as for {@link #top}. */
  public Text bottom() throws CannotTell {
    return bottom.get();
  }

  /** The first 4,096 chars of the first text part that has any text, or else {@link #top}. */
  public Text plaintext() throws CannotTell {
    return plaintext.get();
  }

  /** Every text part, also in attached messages, up to {@link Limit#FULLTEXT_CHARS}. */
  public Text fulltext() throws CannotTell {
    return fulltext.get();
  }

  /** The first 16 and last 16 lines of the body, none twice, undecoded and without line ends. */
  public List<Text> firstAndLastLines() throws CannotTell {
    return firstAndLastLines.get();
  }

  /** These texts of the body with {@linkplain Base64Runs their base64 apart}. */
  @Internal
  public List<Text> withBase64Apart(List<Text> texts) {
    return searched.computeIfAbsent(texts, Base64Runs::apartInBody);
  }

  /** Whether the headers give a multipart type and a boundary. */
  public boolean isMultipart() throws CannotTell {
    return multipart.get();
  }

  /** The leaves at any depth, in order; never none. An attached message is one leaf. */
  public List<Part> parts() throws CannotTell {
    return parts.get().own();
  }

  /** As {@link #parts}, with each attached message followed by the leaves inside it. */
  @Internal
  public List<Part> everyPart() throws CannotTell {
    return parts.get().all();
  }

  /** Decoded file names, at any depth and also inside attached messages. */
  public List<Text> attachmentNames() throws CannotTell {
    return attachmentNames.get();
  }

  private HeaderBlock readHead() throws IOException, CannotTell {
    long limit = limits.get(Limit.HEADER_BYTES);
    String text = source.head(limit);
    if (text.length() > limit) {
      throw new CannotTell(
          "the message's headers have more bytes than " + limits.describe(Limit.HEADER_BYTES));
    }
    return new HeaderBlock(text);
  }

  private List<Header> readShown() throws CannotTell {
    return head.get().all().stream().filter(header -> !hidden.contains(header.key())).toList();
  }

  private long countLines() throws IOException {
    try (InputStream in = source.open()) {
      long count = 0;
      for (Lines cursor = new Lines(in); cursor.next(0); ) {
        count++;
      }
      return count;
    }
  }

  private interface BodyReading<T> {
    T from(InputStream body) throws IOException;
  }

  private <T> T readBody(BodyReading<T> reading) throws IOException, CannotTell {
    String stray = head.get().strayText();
    try (PushbackInputStream body = new PushbackInputStream(source.body(), stray.length() + 3)) {
      int first = stray.isEmpty() ? -1 : body.read();
      if (first >= 0) {
        body.unread(new byte[] {'\r', '\n', (byte) first});
      }
      body.unread(stray.getBytes(ISO_8859_1));
      return reading.from(body);
    }
  }

  private PartScanner.Parts scanParts() throws IOException, CannotTell {
    return PartScanner.scan(source::open, limits);
  }

  private List<Text> readAttachmentNames() throws CannotTell {
    return parts.get().all().stream()
        .flatMap(part -> part.filename().stream())
        .map(Text::of)
        .toList();
  }

  private List<Part> textParts() throws CannotTell {
    return parts.get().all().stream().filter(Part::isText).toList();
  }

  private Text readPlaintext() throws IOException, CannotTell {
    try (PartTexts texts = new PartTexts()) {
      for (Part part : textParts()) {
        String text = texts.read(part, PLAINTEXT_CHARS);
        if (!text.isEmpty()) {
          return Text.of(text, Text.Kind.PROSE);
        }
      }
    }
    return top();
  }

  private Text readFulltext() throws IOException, CannotTell {
    int limit = (int) Math.min(limits.get(Limit.FULLTEXT_CHARS), Integer.MAX_VALUE);
    StringBuilder all = new StringBuilder();
    try (PartTexts texts = new PartTexts()) {
      for (Part part : textParts()) {
        String gap = all.isEmpty() ? "" : "\n";
        int room = limit - all.length() - gap.length();
        if (room <= 0) {
          break;
        }
        String text = texts.read(part, room);
        if (!text.isEmpty()) {
          all.append(gap).append(text);
        }
      }
    }
    return Text.of(all.toString(), Text.Kind.PROSE);
  }
}
