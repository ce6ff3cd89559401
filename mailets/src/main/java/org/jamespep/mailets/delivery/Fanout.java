package org.jamespep.mailets.delivery;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jamespep.Internal;

/** Bounds what one accepted message can set off, over all the accounts that it passes. */
@Internal
public final class Fanout {
  private Fanout() {}

  /** Counts a reply, a notice or the like, and throws if it is one too many. */
  static void admit(Effect effect, Delivery delivery) throws IOException {
    Optional<Send> send = effect.send().filter(each -> each.kind() != Send.Kind.FORWARD);
    if (send.isPresent()) {
      Set<String> ends = all(endsOf(send.get().to(), delivery));
      if (mayMultiply(ends, delivery)) {
        String own = delivery.scope().deliveryId() + delivery.step().name();
        CauseLedger.claim(delivery, ends, end -> own + " " + end);
      }
    }
  }

  /**
   * Sends the message on to those who have not had it yet. If it came by another account and can go
   * to nobody, this throws, so that it is kept: accounts that list each other could all drop it.
   *
   * @param toMembers whether the addresses are a list's
   * @param edition tells apart the copies that differ for their reader, each of which is sent
   */
  public static void sendOn(Delivery delivery, Mailing mailing, boolean toMembers, String edition)
      throws IOException {
    Map<String, List<String>> endsByAddress = endsOf(mailing.to(), delivery);
    Set<String> ends = all(endsByAddress);
    if (!toMembers && !mayMultiply(ends, delivery)) {
      mailing.carryOut(delivery);
      return;
    }
    // Two accounts may each forward to one person, but neither does so twice.
    String by = toMembers || ends.size() > 1 ? "" : delivery.owner();
    Set<String> fresh = CauseLedger.claim(delivery, ends, end -> by + " " + end + " " + edition);
    Set<String> to = new LinkedHashSet<>();
    endsByAddress.forEach(
        (address, its) ->
            to.addAll(
                fresh.containsAll(its)
                    ? List.of(address)
                    : its.stream().filter(fresh::contains).toList()));
    if (!to.isEmpty()) {
      delivery.send(mailing.sender(), List.copyOf(to), mailing.message(), delivery.step());
    }
    ends.removeAll(fresh);
    if (!ends.isEmpty()) {
      String why = "it has already been sent to " + Mailing.inBrief(ends);
      if (to.isEmpty() && delivery.scope().arrival().isCaused()) {
        throw new IOException(why);
      }
      delivery.remark(why);
    }
  }

  /** Mail from a first recipient to one person cannot, and is common, so it costs no record. */
  private static boolean mayMultiply(Set<String> ends, Delivery delivery) {
    return ends.size() > 1 || delivery.scope().arrival().isCaused();
  }

  private static Map<String, List<String>> endsOf(List<String> addresses, Delivery delivery) {
    Map<String, List<String>> ends = new LinkedHashMap<>();
    addresses.forEach(address -> ends.put(address, delivery.server().endsOf(address)));
    return ends;
  }

  private static Set<String> all(Map<String, List<String>> endsByAddress) {
    Set<String> ends = new LinkedHashSet<>();
    endsByAddress.values().forEach(ends::addAll);
    return ends;
  }
}
