package org.jamespep.matchers.message;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/** Reads the text of many parts, going through the message once if they are asked for in order. */
final class PartTexts implements Closeable {
  /** HTML may hold no text, so no part is begun after this much of it. */
  private static final long HTML_BYTES = 16L << 20;

  private long htmlBytes;
  private @Nullable Bytes message;
  private InputStream in = InputStream.nullInputStream();
  private long position;
  private @Nullable String shortfall;

  private interface Reading {
    Partial<String> from(InputStream encoded) throws IOException;
  }

  String read(Part part, int maxChars) throws IOException {
    return read(part, maxChars, body -> part.readableText(body, maxChars));
  }

  /** As {@link #read}, but HTML stays as it is written. */
  String readWithMarkup(Part part, int maxChars) throws IOException {
    return part.isHtml() ? readAsWritten(part, maxChars) : read(part, maxChars);
  }

  /** With only the transfer encoding and the charset undone. */
  String readAsWritten(Part part, int maxChars) throws IOException {
    return read(part, maxChars, body -> new Partial<>(part.text(body, maxChars), null));
  }

  private String read(Part part, int maxChars, Reading reading) throws IOException {
    if (part.isHtml() && htmlBytes >= Math.max(HTML_BYTES, maxChars)) {
      return taken(
          new Partial<>(
              "",
              "the message has more than " + Math.max(HTML_BYTES, maxChars) + " bytes of HTML"));
    }
    if (!part.message().equals(message) || part.bodyStart() < position) {
      in.close();
      in = part.message().open();
      message = part.message();
      position = 0;
    }
    in.skipNBytes(part.bodyStart() - position);
    Slice body = new Slice(in, part.end() - part.bodyStart());
    String text;
    try {
      text = taken(reading.from(body));
    } catch (TransferEncoding.TooManyBlanks e) {
      text = taken(new Partial<>("", e.reason()));
    }
    position = part.end() - body.remaining();
    if (part.isHtml()) {
      htmlBytes += position - part.bodyStart();
    }
    return text;
  }

  private String taken(Partial<String> text) {
    shortfall = shortfall == null ? text.shortfall() : shortfall;
    return text.value();
  }

  /** Why some text has been left out so far, if any has. */
  @Nullable String shortfall() {
    return shortfall;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
