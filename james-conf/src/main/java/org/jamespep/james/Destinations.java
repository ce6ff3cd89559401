package org.jamespep.james;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import javax.mail.internet.AddressException;
import org.apache.james.core.MailAddress;
import org.apache.mailet.MailetContext;

/**
 * Sorts a message's recipients by where they lead. James would take mail for a local address that
 * leads nowhere and then fail it, and would send to a group's outside members without SRS.
 */
final class Destinations {
  private final Set<MailAddress> inside = new LinkedHashSet<>();
  private final Set<MailAddress> outside = new LinkedHashSet<>();
  private final Set<String> failures = new LinkedHashSet<>();
  private final MailetContext context;
  private final Aliases aliases;
  private final Predicate<MailAddress> isPepsOwn;

  Destinations(
      List<String> recipients,
      MailetContext context,
      Aliases aliases,
      Predicate<MailAddress> isPepsOwn) {
    this.context = context;
    this.aliases = aliases;
    this.isPepsOwn = isPepsOwn;
    SubAddresses subAddresses = new SubAddresses(context, aliases);
    for (String recipient : recipients) {
      try {
        add(subAddresses.resolve(new MailAddress(recipient)), /* mayExpand= */ true);
      } catch (AddressException e) {
        failures.add(recipient + " is not a mail address");
      } catch (IOException e) {
        failures.add(String.valueOf(e.getMessage()));
      }
    }
  }

  private void add(MailAddress address, boolean mayExpand) throws IOException {
    List<MailAddress> targets = aliases.targetsOf(address);
    List<MailAddress> ends = targets.isEmpty() ? List.of(address) : targets;
    List<MailAddress> remote = new ArrayList<>();
    int mailboxes = 0;
    for (MailAddress end : ends) {
      if (!context.isLocalServer(end.getDomain())) {
        remote.add(end);
      } else if (context.isLocalEmail(end) || isPepsOwn.test(end)) {
        mailboxes++;
      } else if (mayExpand) {
        failures.add(
            "there is no user "
                + end
                + (end.equals(address) ? "" : ", to whom " + address + " leads"));
      }
    }
    if (mailboxes == 0) {
      outside.addAll(remote);
      return;
    }
    List<MailAddress> members =
        mayExpand && mailboxes < ends.size() ? aliases.membersOf(address) : List.of();
    if (members.isEmpty() || members.contains(address)) {
      inside.add(address);
    } else {
      for (MailAddress member : members) {
        add(member, /* mayExpand= */ false);
      }
    }
  }

  /** The addresses to leave to James, each of which leads to a mailbox here. */
  Set<MailAddress> inside() {
    return inside;
  }

  Set<MailAddress> outside() {
    return outside;
  }

  /** Throws if any recipient leads nowhere. */
  void requireAll() throws IOException {
    if (!failures.isEmpty()) {
      String others = inside.isEmpty() && outside.isEmpty() ? "" : "the others got it, but ";
      throw new IOException(others + String.join("; ", failures));
    }
  }
}
