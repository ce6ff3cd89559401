package org.jamespep.mailets.reply;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jamespep.mailets.compose.Address;
import org.jamespep.mailets.compose.Letter;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.mailets.delivery.Effect;
import org.jamespep.mailets.delivery.Fired;
import org.jamespep.mailets.delivery.HandBack;
import org.jamespep.mailets.delivery.HiddenCopy;
import org.jamespep.mailets.delivery.Outcome;
import org.jamespep.mailets.delivery.Refusal;
import org.jamespep.mailets.delivery.Send;
import org.jamespep.mailets.delivery.Switch;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.message.MessageView;
import org.jamespep.matchers.scope.Scope;
import org.jamespep.matchers.scope.Slot;
import org.jamespep.matchers.site.Limit;
import org.jamespep.matchers.text.Excerpt;
import org.jamespep.matchers.text.TextFile;

/** The effect of telling a user that a rule has deleted a message. */
public final class DeletionNotice implements Effect {
  /** Marks a notice, so that a notice of it never leaves the account that deletes it. */
  private static final String HEADER = "X-PEP-Notice";

  private static final Slot<Optional<String>> ADDRESS = Slot.optionalText("notifyto");

  private final String to;
  private final String rule;
  private final String subject;
  private final boolean withHeaders;

  private DeletionNotice(String to, String rule, String subject, boolean withHeaders) {
    this.to = to;
    this.rule = rule;
    this.subject = subject;
    this.withHeaders = withHeaders;
  }

  /** Sends this delivery's later notices to an address. */
  public static void redirect(Delivery delivery, String address) {
    delivery.memory().set(ADDRESS, Optional.of(address));
  }

  /** Plans a notice of the rule that is acting. */
  public static void plan(Delivery delivery) throws Refusal, CannotTell {
    MessageView message = delivery.message();
    // The address may be the sender's, or lead to them.
    String to =
        message.header(HEADER.toLowerCase(Locale.ROOT)).isPresent()
                || HiddenCopy.is(delivery.scope())
            ? delivery.owner()
            : delivery.memory().get(ADDRESS).orElse(delivery.owner());
    List<Fired> fired = delivery.outcome().fired();
    String rule = Excerpt.of(fired.get(fired.size() - 1).rule(), 500);
    String subject = message.header("subject").map(each -> each.text().value()).orElse("");
    delivery.plan(
        new DeletionNotice(to, rule, Excerpt.of(subject, 200), delivery.isOn(Switch.HEADERS)));
  }

  @Override
  public String describe() {
    return "send a notice to " + to;
  }

  @Override
  public Optional<Send> send() {
    return Optional.of(new Send(Send.Kind.NOTICE, List.of(to)));
  }

  @Override
  public boolean dependsOnFate() {
    return true;
  }

  @Override
  public void carryOut(Delivery delivery) throws IOException {
    Letter letter = letter(delivery);
    if (to.equalsIgnoreCase(delivery.owner())) {
      delivery.server().handBack(HandBack.notice(delivery.owner(), letter));
    } else {
      delivery.send("", List.of(to), letter);
    }
  }

  /** Written at the commit, when it is known whether the message is kept after all. */
  private Letter letter(Delivery delivery) throws IOException {
    Scope scope = delivery.scope();
    String text =
        "A message from <%s> to %s matched this rule, at %s:\n\n    %s\n\n%s\n"
            .formatted(
                scope.envelope().sender(),
                delivery.owner(),
                delivery.place(),
                rule,
                fate(delivery.outcome()));
    if (withHeaders) {
      int most = (int) Math.min(Integer.MAX_VALUE, scope.limits().get(Limit.QUOTED_BYTES));
      String head = scope.message().source().head(most);
      byte[] bytes = head.substring(0, Math.min(most, head.length())).getBytes(ISO_8859_1);
      text += "\nIts headers:\n\n" + TextFile.decode(bytes);
    }
    return Letter.from("MAILER-DAEMON@" + Address.domainOf(delivery.owner()), scope.now())
        .set("To", to)
        .set("Subject", (delivery.outcome().kept() ? "Not deleted: " : "Deleted: ") + subject)
        .set("Auto-Submitted", "auto-generated")
        .set(HEADER, delivery.owner())
        .text("text/plain", text);
  }

  private static String fate(Outcome outcome) {
    if (outcome.kept()) {
      return "It was kept all the same, because of another rule or a problem (see pep.log).";
    }
    return outcome.isStored()
        ? "It was deleted, but there is a copy in " + String.join(" and ", outcome.folders()) + "."
        : "It was deleted.";
  }
}
