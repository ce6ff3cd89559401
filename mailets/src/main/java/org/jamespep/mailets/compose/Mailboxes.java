package org.jamespep.mailets.compose;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import javax.mail.internet.AddressException;
import javax.mail.internet.InternetAddress;
import org.apache.james.mime4j.codec.EncoderUtil;
import org.jamespep.Internal;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.message.Addresses;
import org.jamespep.matchers.text.Excerpt;
import org.jamespep.matchers.text.Template;

/**
 * Writes the text of an address header so that names stay names, whatever is in them.
 *
 * <p>JavaMail splits a list. Mime4J's lenient parser takes {@code a@x; b@y} for one address, and
 * cuts the end off a list that has names outside ASCII.
 */
@Internal
public final class Mailboxes {
  private static final int MAX_NAME_CHARS = 200;

  private Mailboxes() {}

  /** Encoded but not folded. Empty if the text has no usable address. */
  static String encode(String text) {
    String line = Template.oneLine(text).strip();
    int open = line.lastIndexOf('<');
    // A decoded name may have lost its quotes, so all that is before a lone address is its name.
    if (open >= 0 && line.endsWith(">") && Addresses.in(line).size() == 1) {
      return mailbox(nameIn(line), line.substring(open)).orElse("");
    }
    try {
      List<String> mailboxes = new ArrayList<>();
      StringBuilder name = new StringBuilder();
      for (InternetAddress each : InternetAddress.parseHeader(line, false)) {
        name.append(Objects.requireNonNullElse(each.getPersonal(), ""));
        if (each.getAddress().contains("@") || each.isGroup()) {
          mailbox(name.toString().replaceFirst(", $", ""), each.getAddress())
              .ifPresent(mailboxes::add);
          name.setLength(0);
        } else {
          // The comma after it was part of the next name.
          name.append(each.getAddress()).append(", ");
        }
      }
      return String.join(", ", mailboxes);
    } catch (AddressException e) {
      return "";
    }
  }

  /** The encoded and folded value of a header that has any number of mailboxes, but not none. */
  public static String all(String header, String text) throws BadSyntax {
    List<String> addresses = Addresses.in(text);
    String encoded = encode(text);
    if (encoded.isEmpty() && addresses.size() == 1) {
      // A tag beside a bare address becomes its name.
      encoded = mailbox(text.replace(addresses.get(0), "").strip(), addresses.get(0)).orElse("");
    }
    if (encoded.isEmpty()) {
      throw new BadSyntax(
          header + " needs an address, and \"" + Excerpt.of(text, 80) + "\" has none");
    }
    return HeaderText.fold(header, encoded);
  }

  /** The name before the address of one decoded mailbox. Empty if it has none. */
  public static String nameIn(String text) {
    return unquoted(text.substring(0, Math.max(0, text.lastIndexOf('<'))).strip());
  }

  /** The encoded and folded value of a header that has one mailbox. */
  public static String one(String header, String name, String address) {
    return HeaderText.fold(header, phrase(Excerpt.of(name, MAX_NAME_CHARS)) + " <" + address + ">");
  }

  private static String unquoted(String name) {
    return name.length() > 1 && name.startsWith("\"") && name.endsWith("\"")
        ? name.substring(1, name.length() - 1).replaceAll("\\\\(.)", "$1")
        : name;
  }

  private static Optional<String> mailbox(String name, String address) {
    try {
      String bare = Address.parse(address);
      return Optional.of(
          name.isBlank() ? bare : phrase(Excerpt.of(name, MAX_NAME_CHARS)) + " <" + bare + ">");
    } catch (BadSyntax e) {
      return Optional.empty();
    }
  }

  private static String phrase(String name) {
    return HeaderText.needsEncoding(name)
        ? HeaderText.encodedWords("Reply-To", name) // No address header has a longer name.
        : EncoderUtil.encodeAddressDisplayName(name);
  }
}
