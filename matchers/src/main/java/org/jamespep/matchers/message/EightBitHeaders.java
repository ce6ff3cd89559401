package org.jamespep.matchers.message;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Base64;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.mailet.Attribute;
import org.apache.mailet.AttributeName;
import org.apache.mailet.AttributeValue;
import org.apache.mailet.Mail;
import org.jamespep.Internal;
import org.jamespep.matchers.text.Text;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A message's header fields that are not ASCII, kept beside it as they came. James turns each such
 * byte into {@code ?} when it queues or copies a mail.
 */
@Internal
public final class EightBitHeaders {
  private static final Logger LOG = LoggerFactory.getLogger(EightBitHeaders.class);

  /** The fields, one after another, in base64. */
  private static final AttributeName NOTE = AttributeName.of("org.jamespep.headers.v1");

  /** Some queues keep attributes in memory. */
  private static final int MAX_NOTED_BYTES = 16 << 10;

  private static final int MAX_HEAD_BYTES = 1 << 20;
  private static final Pattern BETWEEN_FIELDS = Pattern.compile("(?<=\n)(?![ \t])");
  private static final Pattern LOST_IN_JAMES = Pattern.compile("[?\\x80-\\xff]+");

  private EightBitHeaders() {}

  /** For a mail that James has yet to queue. It throws nothing. */
  public static void noteOn(Mail mail) {
    try {
      String head = new MailSource(mail).head(MAX_HEAD_BYTES);
      if (Text.isAscii(head)) {
        return;
      }
      StringBuilder noted = new StringBuilder();
      List<String> fields = List.of(BETWEEN_FIELDS.split(head, -1));
      Set<String> shapes =
          fields.stream()
              .filter(field -> !Text.isAscii(field))
              .map(EightBitHeaders::shapeOf)
              .collect(Collectors.toSet());
      for (String field : fields) {
        // A field that came with question marks is kept too if it could be taken for another.
        if (shapes.contains(shapeOf(field))
            && field.endsWith("\n")
            && noted.length() + field.length() <= MAX_NOTED_BYTES) {
          noted.append(field);
        }
      }
      String text = Base64.getEncoder().encodeToString(noted.toString().getBytes(ISO_8859_1));
      mail.setAttribute(new Attribute(NOTE, AttributeValue.of(text)));
    } catch (IOException | RuntimeException e) {
      LOG.warn("{}: its 8-bit headers cannot be kept: {}", mail.getName(), e.toString());
    }
  }

  static boolean areNotedOn(Mail mail) {
    return mail.getAttribute(NOTE).isPresent();
  }

  /** Puts the noted fields back, but for those that a mailet has changed. One char is one byte. */
  static String restored(String head, Mail mail) {
    Optional<Attribute> note = mail.getAttribute(NOTE);
    if (note.isEmpty()) {
      return head;
    }
    String noted =
        new String(
            Base64.getDecoder().decode(note.get().getValue().value().toString()), ISO_8859_1);
    Map<String, Deque<String>> byShape = new HashMap<>();
    for (String field : BETWEEN_FIELDS.split(noted, -1)) {
      byShape.computeIfAbsent(shapeOf(field), first -> new ArrayDeque<>()).add(field);
    }
    StringBuilder restored = new StringBuilder(head.length());
    for (String field : BETWEEN_FIELDS.split(head, -1)) {
      Deque<String> originals = byShape.get(shapeOf(field));
      restored.append(originals == null || originals.isEmpty() ? field : originals.remove());
    }
    return restored.toString();
  }

  /** James writes one {@code ?} for each byte or for each character, as its settings have it. */
  private static String shapeOf(String field) {
    return LOST_IN_JAMES.matcher(field).replaceAll("?");
  }
}
