package org.jamespep.matchers.dns;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.mailet.Attribute;
import org.apache.mailet.AttributeName;
import org.apache.mailet.AttributeValue;
import org.apache.mailet.Mail;
import org.jamespep.Internal;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.message.MailSource;
import org.jamespep.matchers.message.MessageView;
import org.jamespep.matchers.scope.Arrival;
import org.jamespep.matchers.scope.Envelope;
import org.jamespep.matchers.site.Limits;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * What the SMTP hook saw of a mail, before James and mailets changed it. James alone rewrites
 * MIME-Version, and adds a missing Date or Message-ID, which would break many a signature.
 */
@Internal
public final class Receipt {
  private static final Logger LOG = LoggerFactory.getLogger(Receipt.class);
  private static final AttributeName NOTE = AttributeName.of("org.jamespep.receipt.v1");
  private static final int FIXED_FIELDS = 6;

  private final String clientIp;
  private final String helo;
  private final String sender;
  private final boolean loggedIn;
  private final String author;
  private final long bodyBytes;
  private final Map<String, String> hashes = new HashMap<>();

  private Receipt(String text) {
    List<String> fields =
        Stream.of(text.split(" ", -1)).map(field -> URLDecoder.decode(field, UTF_8)).toList();
    clientIp = fields.get(0);
    helo = fields.get(1);
    sender = fields.get(2);
    loggedIn = Boolean.parseBoolean(fields.get(3));
    author = fields.get(4);
    bodyBytes = Long.parseLong(fields.get(5));
    for (int i = FIXED_FIELDS; i + 1 < fields.size(); i += 2) {
      hashes.put(fields.get(i), fields.get(i + 1));
    }
  }

  /** For a mail that James has yet to queue. It asks no DNS, reads no body and throws nothing. */
  public static void noteOn(Mail mail, String clientIp, String helo, boolean loggedIn) {
    try {
      var source = new MailSource(mail);
      MessageView message = new MessageView(source, Limits.STANDARD).asFarAsRead();
      List<DkimSignature> signatures = DkimSignature.in(message);
      long bodyBytes = signatures.isEmpty() ? 0 : source.size() - source.head().length() - 2;
      List<String> fields =
          new ArrayList<>(
              List.of(
                  clientIp,
                  DnsNames.domain(helo).orElse(""),
                  Envelope.of(mail).sender(),
                  Boolean.toString(loggedIn),
                  authorOf(message),
                  Long.toString(bodyBytes)));
      for (DkimSignature signature : signatures) {
        if (signature.isUnderstood()) {
          fields.add(signature.id());
          fields.add(Base64.getEncoder().encodeToString(signature.hashOfHeaders(message)));
        }
      }
      putOn(
          mail,
          fields.stream()
              .map(field -> URLEncoder.encode(field, UTF_8))
              .collect(Collectors.joining(" ")));
    } catch (CannotTell | IOException | RuntimeException e) {
      LOG.warn("{}: how it came cannot be noted: {}", mail.getName(), e.toString());
    }
  }

  /** What must go with an unchanged copy of the message. Empty if there is nothing. */
  public static String toCarry(Arrival arrival) {
    return arrival
        .mail()
        .flatMap(mail -> mail.getAttribute(NOTE))
        .map(note -> note.getValue().value().toString())
        .orElse("");
  }

  /** Takes what {@link #toCarry} gave. */
  public static void putOn(Mail mail, String text) {
    if (!text.isEmpty()) {
      mail.setAttribute(new Attribute(NOTE, AttributeValue.of(text)));
    }
  }

  /** A bounce or a notice of James's inherits the note, but is another author's message. */
  static Optional<Receipt> of(Arrival arrival) throws CannotTell {
    String text = toCarry(arrival);
    if (text.isEmpty()) {
      return Optional.empty();
    }
    var receipt = new Receipt(text);
    return isSentByMailet(arrival) && !receipt.author.equals(authorOf(arrival.message()))
        ? Optional.empty()
        : Optional.of(receipt);
  }

  static boolean isSentByMailet(Arrival arrival) {
    return arrival
        .mail()
        .flatMap(mail -> mail.getAttribute(Mail.SENT_BY_MAILET_ATTRIBUTE.getName()))
        .isPresent();
  }

  private static String authorOf(MessageView message) throws CannotTell {
    return Integer.toHexString(Authors.in(message).addresses().hashCode());
  }

  String clientIp() {
    return clientIp;
  }

  String helo() {
    return helo;
  }

  String sender() {
    return sender;
  }

  boolean isLoggedIn() {
    return loggedIn;
  }

  /** Known only of a signed message. */
  long bodyBytes() {
    return bodyBytes;
  }

  Optional<byte[]> hashOfHeaders(DkimSignature signature) {
    return Optional.ofNullable(hashes.get(signature.id())).map(Base64.getDecoder()::decode);
  }
}
