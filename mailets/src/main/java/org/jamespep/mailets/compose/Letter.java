package org.jamespep.mailets.compose;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.time.ZonedDateTime;
import java.util.Date;
import java.util.List;
import java.util.TimeZone;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.james.mime4j.MimeException;
import org.apache.james.mime4j.codec.DecodeMonitor;
import org.apache.james.mime4j.dom.Body;
import org.apache.james.mime4j.dom.Entity;
import org.apache.james.mime4j.dom.Multipart;
import org.apache.james.mime4j.field.LenientFieldParser;
import org.apache.james.mime4j.message.BasicBodyFactory;
import org.apache.james.mime4j.message.BodyPart;
import org.apache.james.mime4j.message.DefaultMessageWriter;
import org.apache.james.mime4j.message.HeaderImpl;
import org.apache.james.mime4j.message.MultipartImpl;
import org.apache.james.mime4j.stream.Field;
import org.apache.james.mime4j.util.ByteArrayBuffer;
import org.apache.james.mime4j.util.MimeUtil;
import org.jamespep.mailets.store.Content;

/**
 * A message that PEP writes, or one part of it. Mime4J holds and writes it, and {@link HeaderText}
 * keeps text in a header from being read as anything else. What comes out is 7-bit, with CRLF line
 * ends.
 */
public final class Letter implements Content {
  private static final String TYPE = "Content-Type";
  private static final String ENCODING = "Content-Transfer-Encoding";
  private static final Pattern NOT_7BIT = Pattern.compile("(?m)[^\\x01-\\x7f]|^.{991}");

  private final Entity entity = new BodyPart();
  private boolean needsEncoding;

  public Letter() {
    entity.setHeader(new HeaderImpl());
    entity.setBody(bodyOf(new byte[0]));
  }

  /** A whole message, dated now, with an id in the sender's domain. */
  public static Letter from(String address, ZonedDateTime now) {
    return new Letter()
        .set("From", address)
        .set("Date", date(now))
        .set("Message-ID", "<" + UUID.randomUUID() + "@" + Address.domainOf(address) + ">")
        .set("MIME-Version", "1.0");
  }

  public static String date(ZonedDateTime time) {
    // TimeZone takes a zone that it does not know, such as UTC+2, for GMT. It knows every offset.
    return MimeUtil.formatDate(Date.from(time.toInstant()), TimeZone.getTimeZone(time.getOffset()));
  }

  /** Replaces any header of this name. The text is encoded as it needs. */
  public Letter set(String name, String text) {
    entity.getHeader().setField(field(name, HeaderText.encode(name, text)));
    return this;
  }

  public Letter add(String name, String text) {
    entity.getHeader().addField(field(name, HeaderText.encode(name, text)));
    return this;
  }

  /** Replaces an address header, unless the text has no usable address. */
  public Letter setAddresses(String name, String text) {
    String value = Mailboxes.encode(text);
    if (!value.isEmpty()) {
      entity.getHeader().setField(field(name, HeaderText.fold(name, value)));
    }
    return this;
  }

  /** A body that is already in its transfer encoding. Only this one may come out as 8-bit. */
  public Letter verbatim(String type, String encoding, String text) {
    String lines = text.lines().collect(Collectors.joining("\r\n", "", "\r\n"));
    return body(type, bodyOf(lines.getBytes(UTF_8))).set(ENCODING, encoding);
  }

  /** A body of text, such as {@code text/plain}, with any line ends. */
  public Letter text(String type, String text) {
    return lines(type + "; charset=UTF-8", new String(text.getBytes(UTF_8), ISO_8859_1));
  }

  /** A body of lines that is given one character to a byte, such as a header block. */
  public Letter lines(String type, String bytes) {
    String lines = bytes.lines().map(line -> line + "\r\n").collect(Collectors.joining());
    body(type, bodyOf(lines.getBytes(ISO_8859_1)));
    return NOT_7BIT.matcher(lines).find() ? encodeAs(MimeUtil.ENC_QUOTED_PRINTABLE) : this;
  }

  public Letter binary(String type, byte[] bytes) {
    return body(type, bodyOf(bytes)).encodeAs(MimeUtil.ENC_BASE64);
  }

  /** Each part has its own headers, and is streamed as the letter is written. */
  public Letter parts(String type, List<? extends Content> parts) {
    Multipart multipart = new MultipartImpl("mixed"); // The header says which kind it is.
    parts.forEach(part -> multipart.addBodyPart(new StreamedPart(part)));
    // A part may quote a stranger, who must not guess this. Mime4J's come from java.util.Random.
    return body(type + "; boundary=\"=_" + UUID.randomUUID() + "\"", multipart);
  }

  @Override
  public void writeTo(OutputStream out) throws IOException {
    new Writer().writeEntity(entity, out);
  }

  private Letter body(String type, Body body) {
    entity.removeBody();
    entity.setBody(body);
    needsEncoding = false;
    return set(TYPE, type);
  }

  private Letter encodeAs(String encoding) {
    needsEncoding = true;
    return set(ENCODING, encoding);
  }

  /** Quoted-printable keeps the line ends of a text body. No byte is converted. */
  private static Body bodyOf(byte[] bytes) {
    return BasicBodyFactory.INSTANCE.textBody(bytes, ISO_8859_1);
  }

  /** Mime4J writes a field that it has parsed as it is, and would fold any other again. */
  private static Field field(String name, String folded) {
    byte[] line = (name + ": " + folded).getBytes(US_ASCII);
    try {
      return LenientFieldParser.parse(new ByteArrayBuffer(line, true), DecodeMonitor.SILENT);
    } catch (MimeException e) {
      throw new IllegalArgumentException(name + " is not the name of a header", e);
    }
  }

  private static final class StreamedPart extends BodyPart {
    private final Content content;

    StreamedPart(Content content) {
      this.content = content;
    }
  }

  /** Mime4J's writer, which here passes on unchanged whatever is already encoded. */
  private final class Writer extends DefaultMessageWriter {
    @Override
    public void writeEntity(Entity each, OutputStream out) throws IOException {
      if (each instanceof StreamedPart part) {
        part.content.writeTo(out);
      } else {
        super.writeEntity(each, out);
      }
    }

    @Override
    protected OutputStream encodeStream(OutputStream out, String encoding, boolean binary)
        throws IOException {
      return needsEncoding ? super.encodeStream(out, encoding, binary) : out;
    }
  }
}
