package org.jamespep.matchers.message;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import org.jamespep.matchers.CannotTell;
import org.jspecify.annotations.Nullable;

/** Reads the text of many parts, going through the message once if they are asked for in order. */
final class PartTexts implements Closeable {
  /** HTML is slow to parse and may hold no text, so no part is begun after this much of it. */
  private static final long HTML_BYTES = 4L << 20;

  private long htmlBytes;
  private @Nullable Bytes message;
  private InputStream in = InputStream.nullInputStream();
  private long position;

  String read(Part part, int maxChars) throws IOException, CannotTell {
    if (part.isHtml() && htmlBytes >= Math.max(HTML_BYTES, maxChars)) {
      throw new CannotTell(
          "the message has more than " + Math.max(HTML_BYTES, maxChars) + " bytes of HTML");
    }
    if (!part.message().equals(message) || part.bodyStart() < position) {
      in.close();
      in = part.message().open();
      message = part.message();
      position = 0;
    }
    in.skipNBytes(part.bodyStart() - position);
    Slice body = new Slice(in, part.end() - part.bodyStart());
    String text = part.readableText(body, maxChars);
    position = part.end() - body.remaining();
    if (part.isHtml()) {
      htmlBytes += position - part.bodyStart();
    }
    return text;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
