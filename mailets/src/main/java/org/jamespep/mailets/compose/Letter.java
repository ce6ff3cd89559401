package org.jamespep.mailets.compose;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.james.mime4j.codec.QuotedPrintableOutputStream;
import org.jamespep.mailets.store.Content;

/** A message that PEP writes, or one part of it. What comes out is 7-bit, with CRLF line ends. */
public final class Letter implements Content {
  private static final DateTimeFormatter DATE =
      DateTimeFormatter.ofPattern("EEE, d MMM uuuu HH:mm:ss xx", Locale.ENGLISH);
  private static final Pattern NOT_7BIT = Pattern.compile("(?m)[^\\x01-\\x7f]|^.{991}");

  private final Map<String, List<String>> headers = new LinkedHashMap<>();
  private Content body = out -> {};

  /** A whole message, dated now, with an id in the sender's domain. */
  public static Letter from(String address, ZonedDateTime now) {
    return new Letter()
        .set("From", address)
        .set("Date", date(now))
        .set("Message-ID", "<" + UUID.randomUUID() + "@" + Address.domainOf(address) + ">")
        .set("MIME-Version", "1.0");
  }

  public static String date(ZonedDateTime time) {
    return DATE.format(time);
  }

  /** Replaces any header of this name. The text is encoded as it needs. */
  public Letter set(String name, String text) {
    headers.remove(name.toLowerCase(Locale.ROOT));
    return add(name, text);
  }

  public Letter add(String name, String text) {
    headers
        .computeIfAbsent(name.toLowerCase(Locale.ROOT), key -> new ArrayList<>())
        .add(name + ": " + HeaderText.encode(name, text) + "\r\n");
    return this;
  }

  /** Replaces an address header, unless the text has no usable address. */
  public Letter setAddresses(String name, String text) {
    String value = Mailboxes.encode(text);
    if (!value.isEmpty()) {
      String line =
          name + ": " + javax.mail.internet.MimeUtility.fold(name.length() + 2, value) + "\r\n";
      headers.put(name.toLowerCase(Locale.ROOT), new ArrayList<>(List.of(line)));
    }
    return this;
  }

  /** A body that is already in its transfer encoding. Only this one may come out as 8-bit. */
  public Letter verbatim(String type, String encoding, String text) {
    body = Content.of(text.lines().collect(Collectors.joining("\r\n", "", "\r\n")).getBytes(UTF_8));
    return set("Content-Type", type).set("Content-Transfer-Encoding", encoding);
  }

  /** A body of text, such as {@code text/plain}, with any line ends. */
  public Letter text(String type, String text) {
    return lines(type + "; charset=UTF-8", new String(text.getBytes(UTF_8), ISO_8859_1));
  }

  /** A body of lines that is given one character to a byte, such as a header block. */
  public Letter lines(String type, String bytes) {
    String lines = bytes.lines().map(line -> line + "\r\n").collect(Collectors.joining());
    set("Content-Type", type);
    body = Content.of(lines.getBytes(ISO_8859_1));
    if (NOT_7BIT.matcher(lines).find()) {
      set("Content-Transfer-Encoding", "quoted-printable");
      body =
          out -> {
            ByteArrayOutputStream encoded = new ByteArrayOutputStream();
            try (OutputStream encoder = new QuotedPrintableOutputStream(encoded, false)) {
              encoder.write(lines.getBytes(ISO_8859_1));
            }
            encoded.writeTo(out);
          };
    }
    return this;
  }

  public Letter binary(String type, byte[] bytes) {
    body = Content.of((Base64.getMimeEncoder().encodeToString(bytes) + "\r\n").getBytes(US_ASCII));
    return set("Content-Type", type).set("Content-Transfer-Encoding", "base64");
  }

  public Letter parts(String type, List<? extends Content> parts) {
    String boundary = "=_" + UUID.randomUUID();
    body =
        out -> {
          for (Content part : parts) {
            out.write(("--" + boundary + "\r\n").getBytes(US_ASCII));
            part.writeTo(out);
            out.write("\r\n".getBytes(US_ASCII));
          }
          out.write(("--" + boundary + "--\r\n").getBytes(US_ASCII));
        };
    return set("Content-Type", type + "; boundary=\"" + boundary + "\"");
  }

  @Override
  public void writeTo(OutputStream out) throws IOException {
    String head = headers.values().stream().flatMap(List::stream).collect(Collectors.joining());
    out.write((head + "\r\n").getBytes(US_ASCII));
    body.writeTo(out);
  }
}
