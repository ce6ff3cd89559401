package org.jamespep.mailets.compose;

import java.util.List;
import java.util.regex.Pattern;
import javax.mail.internet.AddressException;
import org.apache.james.core.MailAddress;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.message.Addresses;
import org.jamespep.matchers.text.Excerpt;

/**
 * Reads an address that mail is to be sent to. James's {@link MailAddress} is the judge, because
 * James must send to it. Mime4J's strict parser accepts {@code a..b@x} and {@code a@x..y}, and its
 * lenient one runs two addresses together.
 */
public final class Address {
  private static final Pattern BARE =
      Pattern.compile("(?:\"[ !#-~]++\"|[!-~&&[^,;<>()\"@]]++)@[!-~&&[^,;<>()\"@]]++");
  private static final int MAX_CHARS = 254;

  private Address() {}

  /** Takes {@code bob@example.org} or {@code Bob <bob@example.org>}, and gives the former. */
  public static String parse(String text) throws BadSyntax {
    String address = text.strip();
    if (address.endsWith(">")) {
      List<String> found = Addresses.in(address);
      address = found.size() == 1 ? found.get(0) : address;
    }
    try {
      if (address.length() <= MAX_CHARS && BARE.matcher(address).matches()) {
        return new MailAddress(address).asString();
      }
      throw new AddressException();
    } catch (AddressException | IllegalArgumentException e) {
      throw new BadSyntax("\"" + Excerpt.of(text, 100) + "\" is not one mail address");
    }
  }

  public static String domainOf(String address) {
    return address.substring(address.lastIndexOf('@') + 1);
  }
}
