package org.jamespep.matchers.message;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.site.Limit;
import org.jamespep.matchers.site.Limits;
import org.jamespep.matchers.text.Text;

/** What has been read of one message. Each fact is worked out on first use and kept. */
final class MessageFacts {
  private static final int PLAINTEXT_CHARS = 4096;
  private static final int MAX_TYPES_KEPT = 4;

  /** The message's own fields, and which names among them are there in full. */
  record Head(HeaderBlock fields, Predicate<String> hasAll) {}

  final MessageSource source;
  final Set<String> hidden;
  private final Limits limits;

  final Lazy<Partial<Head>> head = new Lazy<>(this::readHead);
  final Lazy<List<Header>> shown = new Lazy<>(this::readShown);
  final Lazy<Long> size = new Lazy<>(this::readSize);
  final Lazy<Long> lines = new Lazy<>(this::countLines);
  final Lazy<Text> top = new Lazy<>(() -> readBody(BodyEnds::top));
  final Lazy<Text> bottom = new Lazy<>(() -> readBody(BodyEnds::bottom));
  final Lazy<List<Text>> firstAndLastLines =
      new Lazy<>(() -> readBody(BodyEnds::firstAndLastLines));
  final Lazy<Boolean> multipart = new Lazy<>(() -> !PartScanner.boundaryOf(fields()).isEmpty());
  final Lazy<Partial<PartScanner.Parts>> parts = new Lazy<>(this::scanParts);
  final Lazy<Partial<List<Text>>> attachmentNames = new Lazy<>(this::readAttachmentNames);
  final Lazy<Partial<Text>> plaintext = new Lazy<>(this::readPlaintext);
  final Lazy<Partial<Text>> fulltext = new Lazy<>(this::readFulltext);
  final Lazy<Partial<List<Text>>> links = new Lazy<>(this::readLinks);
  final Lazy<Partial<List<Text>>> rawBody = new Lazy<>(() -> readBody(Contents::raw));
  final Lazy<Partial<List<Text>>> partTexts = new Lazy<>(() -> Contents.texts(parts.get()));
  private final Map<String, Lazy<Partial<List<Text>>>> partContents = new HashMap<>();
  final Map<List<Text>, List<Text>> withBase64Apart = new HashMap<>();

  MessageFacts(MessageSource source, Limits limits, Set<String> hidden) {
    this.source = source;
    this.limits = limits;
    this.hidden = hidden;
  }

  Lazy<Partial<List<Text>>> partContents(String type) {
    // Rules may name any number of types, and each may take megabytes.
    if (partContents.size() == MAX_TYPES_KEPT && !partContents.containsKey(type)) {
      partContents.clear();
    }
    return partContents.computeIfAbsent(
        type, absent -> new Lazy<>(() -> Contents.ofType(parts.get(), type)));
  }

  private Partial<Head> readHead() throws IOException {
    long limit = limits.get(Limit.HEADER_BYTES);
    String text = source.head(limit);
    if (text.length() <= limit) {
      return new Partial<>(new Head(new HeaderBlock(text), name -> true), null);
    }
    HeadCollector some = new HeadCollector(limit);
    try (InputStream in = source.open()) {
      for (Lines line = new Lines(in);
          line.next(HeadCollector.lineBytes(limit)) && !line.isEmpty(); ) {
        some.add(line.whole());
      }
    }
    return new Partial<>(
        new Head(new HeaderBlock(some.text()), some::hasAll),
        "the message's headers have more bytes than " + limits.describe(Limit.HEADER_BYTES));
  }

  private HeaderBlock fields() throws CannotTell {
    return head.get().value().fields();
  }

  private List<Header> readShown() throws CannotTell {
    return fields().all().stream().filter(header -> !hidden.contains(header.key())).toList();
  }

  private long readSize() throws IOException {
    return source.size();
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
    String stray = fields().strayText();
    try (PushbackInputStream body = new PushbackInputStream(source.body(), stray.length() + 3)) {
      int first = stray.isEmpty() ? -1 : body.read();
      if (first >= 0) {
        body.unread(new byte[] {'\r', '\n', (byte) first});
      }
      body.unread(stray.getBytes(ISO_8859_1));
      return reading.from(body);
    }
  }

  private Partial<PartScanner.Parts> scanParts() throws IOException, CannotTell {
    Partial<PartScanner.Parts> found = PartScanner.scan(source::open, limits);
    Predicate<String> hasAll = head.get().value().hasAll();
    boolean typeIsWhole = hasAll.test("content-type") && hasAll.test("content-disposition");
    return typeIsWhole ? found : new Partial<>(found.value(), head.get().shortfall());
  }

  private Partial<List<Text>> readAttachmentNames() throws CannotTell {
    return new Partial<>(
        parts.get().value().all().stream()
            .flatMap(part -> part.filename().stream())
            .map(Text::of)
            .toList(),
        parts.get().shortfall());
  }

  private List<Part> textParts() throws CannotTell {
    return parts.get().value().all().stream().filter(Part::isText).toList();
  }

  private Partial<Text> readPlaintext() throws IOException, CannotTell {
    try (PartTexts texts = new PartTexts()) {
      for (Part part : textParts()) {
        String text = texts.read(part, PLAINTEXT_CHARS);
        if (!text.isEmpty()) {
          return readBy(texts, Text.of(text, Text.Kind.PROSE));
        }
      }
      return readBy(texts, top.get());
    }
  }

  private Partial<Text> readFulltext() throws IOException, CannotTell {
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
      return readBy(texts, Text.of(all.toString(), Text.Kind.PROSE));
    }
  }

  private Partial<List<Text>> readLinks() throws IOException, CannotTell {
    Partial<List<Text>> found = Links.in(textParts());
    return found.shortfall() == null
        ? new Partial<>(found.value(), parts.get().shortfall())
        : found;
  }

  private Partial<Text> readBy(PartTexts texts, Text text) throws CannotTell {
    return new Partial<>(
        text, texts.shortfall() == null ? parts.get().shortfall() : texts.shortfall());
  }
}
