package org.jamespep.matchers.message;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jamespep.matchers.site.Limit;
import org.jamespep.matchers.site.Limits;
import org.jspecify.annotations.Nullable;

/**
 * Finds where the parts of a message lie, in one pass and without recursion. Mime4J's parser gives
 * no byte offsets, and passes each byte through one stream for every level of nesting.
 */
final class PartScanner {
  private static final int BOUNDARY_LINE_BYTES = 8192;

  /** The heads of all parts stay in memory: together they may be this many times the limit. */
  private static final int HEADS = 8;

  /** Each level of encoded attached messages is another pass. MIME forbids even one. */
  private static final int ENCODED_LEVELS = 4;

  private static final int MOST_ENCODED = 1000;

  /**
   * @param own the leaves, an attached message being one
   * @param all those, each attached message followed by the leaves inside it
   */
  record Parts(List<Part> own, List<Part> all) {}

  private final Limits limits;
  private final List<Part> own = new ArrayList<>();
  private final List<Part> all = new ArrayList<>();
  private long partCount;
  private long headBytes;
  private boolean tooDeep;
  private int encoded;
  private @Nullable String shortfall;

  private final boolean lists;

  private PartScanner(Limits limits, boolean lists) {
    this.lists = lists;
    this.limits = limits;
  }

  /** What is past a limit is passed over, and the parts around it are still found. */
  static Partial<Parts> scan(Bytes message, Limits limits) throws IOException {
    PartScanner scanner = new PartScanner(limits, true);
    scanner.scan(message, 0, 0);
    return new Partial<>(
        new Parts(List.copyOf(scanner.own), List.copyOf(scanner.all)), scanner.shortfall);
  }

  /** Looks at every part, however many there are, and holds on to next to none. */
  static boolean isNestedDeeper(Bytes message, int depth) throws IOException {
    PartScanner scanner =
        new PartScanner(
            Limits.STANDARD.with(Limit.MIME_DEPTH, depth).with(Limit.MIME_PARTS, Long.MAX_VALUE),
            false);
    scanner.scan(message, 0, 0);
    return scanner.tooDeep;
  }

  private void leaveOut(Supplier<String> reason) {
    shortfall = shortfall == null ? reason.get() : shortfall;
  }

  private void scan(Bytes message, int depth, int encodedLevel) throws IOException {
    Pass pass;
    try (InputStream in = message.open()) {
      pass = new Pass(new Lines(in));
      pass.run(depth, encodedLevel > 0);
    }
    for (Entity entity : pass.entities) {
      if (entity.hasParts) {
        continue;
      }
      Part part = entity.toPart(message);
      all.add(part);
      if (!entity.attached) {
        own.add(part);
      }
      if (entity.isMessage() && entity.encoding != TransferEncoding.NONE) {
        if (encodedLevel == ENCODED_LEVELS) {
          tooDeep = true;
          leaveOut(
              () -> "encoded attached messages are nested more than " + ENCODED_LEVELS + " deep");
          continue;
        }
        try {
          scan(part::openDecoded, entity.depth + 1, encodedLevel + 1);
        } catch (TransferEncoding.TooManyBlanks e) {
          leaveOut(e::reason);
        }
      }
    }
  }

  /** A message or part, at any level of the tree. */
  private static final class Entity {
    final long start;
    final int depth;
    final boolean attached;
    HeaderBlock headers = new HeaderBlock("");
    TransferEncoding encoding = TransferEncoding.NONE;
    String type;
    String boundary = "";
    @Nullable Entity hidden;
    boolean hasParts;
    boolean related;
    long bodyStart;
    long end;

    Entity(long start, int depth, boolean attached, String defaultType) {
      this.start = start;
      this.depth = depth;
      this.attached = attached;
      this.type = defaultType;
    }

    boolean isMessage() {
      return Part.isMessage(type);
    }

    Part toPart(Bytes message) {
      // A multipart whose boundary never comes is shown as text by mail readers.
      String shown = type.startsWith("multipart/") ? "text/plain" : type;
      return new Part(message, headers, shown, start, Math.min(bodyStart, end), end, related);
    }
  }

  /** The boundary of a multipart; empty for anything else. */
  static String boundaryOf(HeaderBlock headers) {
    MimeField type = headers.mime("content-type");
    return type.value().startsWith("multipart/") ? type.token("boundary") : "";
  }

  private final class Pass {
    private final Lines lines;
    private final List<Entity> entities = new ArrayList<>();
    private final Deque<Entity> open = new ArrayDeque<>();
    private final Map<String, Entity> byBoundary = new HashMap<>();
    private HeadCollector head = new HeadCollector(0);
    private boolean inHead;
    private boolean headHasDashes;

    Pass(Lines lines) {
      this.lines = lines;
    }

    void run(int depth, boolean attached) throws IOException {
      int headLineBytes = HeadCollector.lineBytes(limits.get(Limit.HEADER_BYTES));
      begin(depth, attached, "text/plain");
      while (lines.next(BOUNDARY_LINE_BYTES + (inHead ? headLineBytes : 0))) {
        if (lines.startsWithDashes() && readBoundary()) {
          continue;
        }
        if (inHead) {
          readHeadLine();
        }
      }
      closeInside(null, lines.end());
    }

    /** Returns false, and begins nothing, past a limit. */
    private boolean begin(int depth, boolean attached, String defaultType) {
      if (depth > limits.get(Limit.MIME_DEPTH)) {
        tooDeep = true;
        leaveOut(
            () ->
                "the message's parts are nested deeper than " + limits.describe(Limit.MIME_DEPTH));
        return false;
      }
      if (depth > 0 && ++partCount > limits.get(Limit.MIME_PARTS)) {
        leaveOut(() -> "the message has more parts than " + limits.describe(Limit.MIME_PARTS));
        return false;
      }
      Entity entity = new Entity(lines.end(), depth, attached, defaultType);
      if (lists) {
        entities.add(entity);
      }
      open.push(entity);
      long limit = limits.get(Limit.HEADER_BYTES);
      head = new HeadCollector(headBytes / HEADS > limit ? 0 : limit);
      inHead = true;
      headHasDashes = false;
      return true;
    }

    private void readHeadLine() {
      if (lines.isEmpty()) {
        Entity entity = endHead(true);
        if (entity.isMessage() && entity.encoding == TransferEncoding.NONE) {
          begin(entity.depth + 1, true, "text/plain");
        }
        return;
      }
      head.add(lines.whole());
    }

    private Entity endHead(boolean atBlankLine) {
      Entity entity = open.element();
      inHead = false;
      headBytes += head.length();
      if (head.isOver() && entity.depth > 0) {
        leaveOut(
            () ->
                "the headers of the message's parts have more bytes than "
                    + limits.describe(Limit.HEADER_BYTES));
      }
      entity.headers = new HeaderBlock(head.text());
      entity.encoding = TransferEncoding.of(entity.headers);
      String type = entity.headers.mime("content-type").value();
      if (type.indexOf('/') > 0 && !type.endsWith("/")) {
        entity.type = type;
      }
      if (!lists && entity.isMessage() && entity.encoding != TransferEncoding.NONE) {
        // Each takes a pass of its own, so very many count as too deep.
        tooDeep |= ++encoded > MOST_ENCODED;
        if (!tooDeep) {
          entities.add(entity);
        }
      }
      int stray = entity.headers.strayText().length();
      // A junk line at the end of a head would put everything after it out of step in base64.
      boolean strayIsBody = stray > 0 && entity.encoding != TransferEncoding.BASE64;
      entity.bodyStart =
          head.isOver() || (atBlankLine && !strayIsBody)
              ? lines.end()
              : entity.start + head.length() - stray;
      entity.boundary = boundaryOf(entity.headers);
      if (!entity.boundary.isEmpty()) {
        entity.hidden = byBoundary.put(entity.boundary, entity);
      }
      return entity;
    }

    /** Acts on the current line if it is the boundary of any multipart that is still open. */
    private boolean readBoundary() {
      String name = lines.text().substring(2).trim();
      if (inHead && !headHasDashes) {
        headHasDashes = true;
        // The first boundary may follow the headers with no blank line between.
        if (!name.isEmpty() && name.equals(boundaryOf(new HeaderBlock(head.text())))) {
          endHead(false);
        }
      }
      Entity parent = byBoundary.get(name);
      boolean last = parent == null && name.endsWith("--");
      if (last) {
        parent = byBoundary.get(name.substring(0, name.length() - 2));
      }
      if (parent == null) {
        return false;
      }
      closeInside(parent, lines.previousTextEnd());
      if (last) {
        forgetBoundary(parent);
      } else {
        parent.hasParts = true;
        boolean digest = parent.type.equals("multipart/digest");
        if (begin(parent.depth + 1, parent.attached, digest ? "message/rfc822" : "text/plain")) {
          open.element().related = parent.type.equals("multipart/related");
        }
      }
      return true;
    }

    private void closeInside(@Nullable Entity parent, long end) {
      if (inHead) {
        endHead(false);
      }
      while (!open.isEmpty() && !open.element().equals(parent)) {
        Entity entity = open.pop();
        entity.end = Math.max(end, entity.start);
        forgetBoundary(entity);
      }
    }

    private void forgetBoundary(Entity entity) {
      if (byBoundary.remove(entity.boundary, entity) && entity.hidden != null) {
        byBoundary.put(entity.boundary, entity.hidden);
      }
    }
  }
}
