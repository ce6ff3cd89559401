package org.jamespep.mailets.forward;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jamespep.Internal;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.mailets.delivery.Effect;
import org.jamespep.mailets.delivery.Mailing;
import org.jamespep.mailets.delivery.Refusal;
import org.jamespep.mailets.delivery.Send;
import org.jamespep.mailets.delivery.UnwantedFolders;
import org.jamespep.mailets.reply.AutomaticMail;
import org.jamespep.mailets.store.Content;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.dns.Receipt;
import org.jamespep.matchers.scan.Verdicts;
import org.jamespep.matchers.site.Limit;
import org.jamespep.matchers.site.Limits;

/** Sends a message on, behind a header that lets a loop be seen anywhere along it. */
public final class Forwarding {
  /** A copy in which one of these differs cannot stand for another account's. */
  private static final List<String> EDITION =
      List.of("list-id", "subject", "content-type", "content-transfer-encoding");

  private Forwarding() {}

  /** Plans one {@code forward} or {@code copy}. */
  public static void plan(Delivery delivery, String target)
      throws Refusal, CannotTell, IOException {
    planOnce(delivery, sendingTo(delivery, target), delivery.scope().envelope().sender());
  }

  /** Plans one {@code mirror}. A refusal now would keep mail that a later rule deletes. */
  @Internal
  public static void planIfAccepted(Delivery delivery, String target)
      throws Refusal, CannotTell, IOException {
    Effect sending;
    try {
      sending = sendingTo(delivery, target);
    } catch (Refusal refusal) {
      sending =
          Effect.of(
              "forward it to " + target,
              () -> {
                throw new IOException(refusal.getMessage(), refusal);
              });
    }
    planOnce(
        delivery,
        new IfAccepted(sending, target, delivery.scope(), UnwantedFolders.on(delivery.server())),
        "\nmirror");
  }

  private static void planOnce(Delivery delivery, Effect forward, String detail) throws Refusal {
    if (!delivery.hasPlanned(forward, detail)) {
      delivery.count(Limit.FORWARDS, "forwards and copies");
      delivery.plan(forward, detail);
    }
  }

  private static Effect sendingTo(Delivery delivery, String target)
      throws Refusal, CannotTell, IOException {
    checkSize(delivery);
    if (Loops.visited(delivery).contains(target.toLowerCase(Locale.ROOT))) {
      throw new Refusal(loopThrough(target));
    }
    String sender = delivery.scope().envelope().sender();
    return sendingOn(
        delivery, sender, List.of(target), new HeaderChanges(), /* toMembers= */ false);
  }

  /**
   * Plans one message to many. A member who would close a loop is left out, and it is kept. A
   * bounce or an automatic reply is only kept.
   *
   * @param sender for the envelope
   */
  public static void planToAll(
      Delivery delivery, List<String> members, String sender, HeaderChanges changes)
      throws Refusal, CannotTell, IOException {
    if (AutomaticMail.isBounceOrReply(delivery)) {
      delivery.remark("a bounce or an automatic reply is kept, and not sent to the members");
      delivery.outcome().keep();
      return;
    }
    checkSize(delivery);
    Set<String> visited = Loops.visited(delivery);
    List<String> targets = new ArrayList<>();
    for (String member : members) {
      if (member.equalsIgnoreCase(delivery.owner())) {
        delivery.outcome().keep();
      } else if (visited.contains(member.toLowerCase(Locale.ROOT))) {
        delivery.outcome().fail(delivery.place(), "left a member out: " + loopThrough(member));
      } else {
        targets.add(member);
      }
    }
    if (!targets.isEmpty()) {
      delivery.plan(
          sendingOn(delivery, sender, targets, changes, /* toMembers= */ true),
          sender + changes.added());
    }
  }

  private static Effect sendingOn(
      Delivery delivery, String sender, List<String> to, HeaderChanges changes, boolean toMembers)
      throws CannotTell {
    Content message =
        changes
            .applyTo(delivery.message().source(), delivery.owner())
            .with(Verdicts.toCarry(delivery.scope()))
            .withReceipt(toMembers ? "" : Receipt.toCarry(delivery.scope().arrival()));
    List<String> edition = new ArrayList<>();
    for (String name : EDITION) {
      edition.add(changes.valueAfter(name, delivery.message()));
    }
    return new SendingOn(
        new Mailing(Send.Kind.FORWARD, sender, List.copyOf(to), message),
        toMembers,
        String.join("\n", edition));
  }

  private static String loopThrough(String address) {
    return "it would loop, as the message has already been through " + address;
  }

  private static void checkSize(Delivery delivery) throws Refusal, CannotTell {
    Limits limits = delivery.scope().limits();
    if (delivery.message().size() > limits.get(Limit.FORWARD_BYTES)) {
      throw new Refusal("the message has more bytes than " + limits.describe(Limit.FORWARD_BYTES));
    }
  }
}
