package org.jamespep.matchers.message;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jamespep.Internal;
import org.jamespep.matchers.CannotTell;

/**
 * One leaf of a message's MIME tree. Offsets count bytes of {@link MessageSource#open()}. The only
 * part of a message that is not multipart starts at 0 and has the message's own headers.
 */
public final class Part {
  /**
   * How much HTML is read, at least, to find its text and links. Pictures may be written into it.
   */
  public static final int HTML_CHARS = 8 << 20;

  private static final int MOST_BYTES_PER_CHAR = 4;
  private static final Set<String> SIGNATURES =
      Set.of(
          "application/pkcs7-signature",
          "application/x-pkcs7-signature",
          "application/pgp-signature");

  private final Bytes message;
  private final HeaderBlock headers;
  private final String mimeType;
  private final long headerStart;
  private final long bodyStart;
  private final long end;
  private final boolean related;

  Part(
      Bytes message,
      HeaderBlock headers,
      String mimeType,
      long headerStart,
      long bodyStart,
      long end,
      boolean related) {
    this.related = related;
    this.message = message;
    this.headers = headers;
    this.mimeType = mimeType;
    this.headerStart = headerStart;
    this.bodyStart = bodyStart;
    this.end = end;
  }

  /** In lower case, without parameters; {@code text/plain} if none or a broken one is given. */
  public String mimeType() {
    return mimeType;
  }

  /** Decoded, and the sender's to choose: it may hold slashes, dots and line breaks. */
  public Optional<String> filename() {
    String name = headers.mime("content-disposition").text("filename");
    if (name.isEmpty()) {
      name = headers.mime("content-type").text("name");
    }
    return name.isEmpty() ? Optional.empty() : Optional.of(name);
  }

  /**
   * Every name under which some mail reader may save it, {@link #filename} first. The type may give
   * another, and Windows drops dots and spaces at the end.
   */
  @Internal
  public List<String> possibleNames() {
    return Stream.of(filename().orElse(""), headers.mime("content-type").text("name"))
        .flatMap(name -> Stream.of(name, withoutEndDots(name)))
        .filter(name -> !name.isEmpty())
        .distinct()
        .toList();
  }

  private static String withoutEndDots(String name) {
    int end = name.length();
    while (end > 0 && (name.charAt(end - 1) == '.' || name.charAt(end - 1) <= ' ')) {
      end--;
    }
    return name.substring(0, end);
  }

  /** Whether it has a file name, is marked as an attachment, or is a message. */
  public boolean isAttachment() {
    return isMarkedAttachment() || filename().isPresent() || isMessage();
  }

  /** Whether it is an attachment that is neither a signature nor a picture within the text. */
  @Internal
  public boolean isRealAttachment() {
    boolean signature =
        SIGNATURES.contains(mimeType)
            || filename().filter("smime.p7s"::equalsIgnoreCase).isPresent();
    boolean embedded =
        mimeType.startsWith("image/")
            && (related || (!isMarkedAttachment() && !headers.named("content-id").isEmpty()));
    return isAttachment() && !signature && !embedded;
  }

  private boolean isMarkedAttachment() {
    return headers.mime("content-disposition").value().equals("attachment");
  }

  @Internal
  public boolean isMessage() {
    return isMessage(mimeType);
  }

  static boolean isMessage(String type) {
    return type.equals("message/rfc822") || type.equals("message/global");
  }

  public boolean isText() {
    return mimeType.startsWith("text/");
  }

  public boolean isHtml() {
    return mimeType.equals("text/html");
  }

  public List<Header> headers() {
    return headers.all();
  }

  /** The offset of its first header, just after the boundary line. */
  public long headerStart() {
    return headerStart;
  }

  /** The offset of its body, just after the blank line. */
  public long bodyStart() {
    return bodyStart;
  }

  /** The offset after its body. The line end before a boundary belongs to that boundary. */
  public long end() {
    return end;
  }

  /** The body with its transfer encoding undone. The caller closes it. */
  public InputStream openDecoded() throws IOException {
    return decoded(openEncoded());
  }

  /** The start of the body, with transfer encoding and charset undone. HTML keeps its markup. */
  public String text(int maxChars) throws CannotTell {
    try (InputStream in = openEncoded()) {
      return text(in, maxChars);
    } catch (IOException e) {
      throw Lazy.unreadable(e);
    }
  }

  /** As {@link #text}, but with HTML turned into text, LF line ends, and no space at either end. */
  public String readableText(int maxChars) throws CannotTell {
    try (InputStream in = openEncoded()) {
      Partial<String> text = readableText(in, maxChars);
      if (text.shortfall() != null) {
        throw CannotTell.unread(text.shortfall());
      }
      return text.value();
    } catch (IOException e) {
      throw Lazy.unreadable(e);
    }
  }

  Partial<String> readableText(InputStream encoded, int maxChars) throws IOException {
    // Plain text needs room for the CRs and the leading space that are dropped.
    long wanted = isHtml() ? Math.max(maxChars, HTML_CHARS) : 2L * maxChars + 65536;
    int bound = (int) Math.min(wanted, Integer.MAX_VALUE - 2);
    // Two more chars show whether the part goes on, even with a surrogate pair.
    String written = text(encoded, bound + 2);
    String text = isHtml() ? Html.toText(written) : unwrapped(written).stripLeading();
    // Passing off the start as the whole would make "does not contain" wrongly true.
    String shortfall =
        written.length() > bound && text.length() < maxChars
            ? "only the first %d characters of a %s part are read, and it has more"
                .formatted(bound, isHtml() ? "text/html" : "text")
            : null;
    return new Partial<>(cut(text.stripTrailing(), maxChars), shortfall);
  }

  private String unwrapped(String written) {
    String text = written.replace("\r\n", "\n");
    MimeField type = headers.mime("content-type");
    return type.token("format").equalsIgnoreCase("flowed")
        ? FlowedText.join(text, type.token("delsp").equalsIgnoreCase("yes"))
        : text;
  }

  String text(InputStream encoded, int maxChars) throws IOException {
    long maxBytes = MOST_BYTES_PER_CHAR * (maxChars + 2L);
    byte[] bytes = decoded(encoded).readNBytes((int) Math.min(maxBytes, Integer.MAX_VALUE));
    String label = headers.mime("content-type").token("charset");
    String text =
        Charsets.decode(
            bytes, isHtml() ? Charsets.ofHtml(label, bytes) : Charsets.namedOrGuessed(label));
    return cut(text.startsWith("\uFEFF") ? text.substring(1) : text, maxChars);
  }

  private static String cut(String text, int maxChars) {
    if (text.length() <= maxChars) {
      return text;
    }
    return text.substring(
        0,
        maxChars > 0 && Character.isLowSurrogate(text.charAt(maxChars)) ? maxChars - 1 : maxChars);
  }

  Bytes message() {
    return message;
  }

  private InputStream openEncoded() throws IOException {
    return new Slice(message.openAt(bodyStart), end - bodyStart);
  }

  private InputStream decoded(InputStream encoded) {
    return TransferEncoding.of(headers).decode(encoded);
  }
}
