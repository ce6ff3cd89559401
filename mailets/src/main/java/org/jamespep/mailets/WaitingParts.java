package org.jamespep.mailets;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.mailets.delivery.Refusal;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.message.Part;
import org.jamespep.matchers.scope.Memory;
import org.jamespep.matchers.scope.Slot;

/**
 * Part actions in mailetcontainer.xml that wait for the rules to end. A changed copy meets no more
 * mailets, so making it at once would skip the rules that follow.
 */
final class WaitingParts {
  private static final String NAME = "waiting";
  private static final Slot<List<Waiting>> WAITING =
      new Slot<>(NAME, List.of(), WaitingParts::read, WaitingParts::write);
  private static final Slot<Boolean> TROUBLE = Slot.flag("waiting.trouble");

  /** An action, and the index of its part in the message. */
  private record Waiting(String keyword, int part, List<String> args) {}

  private WaitingParts() {}

  static boolean truth(String text) throws BadSyntax {
    if (!text.equals("true") && !text.equals("false")) {
      throw new BadSyntax("expected true or false");
    }
    return text.equals("true");
  }

  static void add(Delivery delivery, String keyword, Part part, List<String> args)
      throws CannotTell {
    List<Waiting> all = new ArrayList<>(delivery.memory().get(WAITING));
    all.add(
        new Waiting(
            keyword, delivery.message().asFarAsRead().parts().indexOf(part), List.copyOf(args)));
    delivery.memory().set(WAITING, List.copyOf(all));
  }

  /** After any problem the user gets the original, though a later mailet ends the rules. */
  static void noteProblems(Delivery delivery) {
    if (delivery.outcome().hasFault()) {
      delivery.memory().set(TROUBLE, true);
    }
  }

  /** Adds the actions that have waited to the outcome, once. */
  static void decide(Delivery delivery) {
    Memory memory = delivery.memory();
    List<Waiting> all = memory.get(WAITING);
    if (all.isEmpty() && memory.headerEdits().isEmpty()) {
      return;
    }
    memory.set(WAITING, List.of());
    if (memory.get(TROUBLE)) {
      delivery
          .outcome()
          .fail(delivery.place(), "the message is not changed, after an earlier problem");
    }
    all.forEach(waiting -> decide(delivery, waiting));
  }

  private static void decide(Delivery delivery, Waiting waiting) {
    String keyword = waiting.keyword();
    PartMailet action = (PartMailet) Actions.create(keyword);
    try {
      action.act(
          delivery, delivery.message().asFarAsRead().parts().get(waiting.part()), waiting.args());
    } catch (CannotTell e) {
      delivery.outcome().doubt(delivery.place(), "cannot " + keyword + ": " + e.getMessage());
    } catch (Refusal | IOException e) {
      delivery.outcome().fail(delivery.place(), "cannot " + keyword + ": " + e.getMessage());
    }
  }

  /** Spooled mail has their number, and under {@code waiting.N.} the fields of each. */
  private static void write(List<Waiting> all, Map<String, String> texts) {
    texts.put(NAME, Integer.toString(all.size()));
    for (int n = 0; n < all.size(); n++) {
      Waiting waiting = all.get(n);
      texts.put(key(n, "action"), waiting.keyword());
      texts.put(key(n, "part"), Integer.toString(waiting.part()));
      for (int i = 0; i < waiting.args().size(); i++) {
        texts.put(key(n, "arg" + i), waiting.args().get(i));
      }
    }
  }

  private static List<Waiting> read(Map<String, String> texts) {
    List<Waiting> all = new ArrayList<>();
    for (int n = 0; n < Integer.parseInt(texts.get(NAME)); n++) {
      List<String> args = new ArrayList<>();
      while (texts.containsKey(key(n, "arg" + args.size()))) {
        args.add(texts.get(key(n, "arg" + args.size())));
      }
      String keyword = Objects.requireNonNull(texts.get(key(n, "action")));
      all.add(new Waiting(keyword, Integer.parseInt(texts.get(key(n, "part"))), args));
    }
    return all;
  }

  private static String key(int n, String field) {
    return NAME + "." + n + "." + field;
  }
}
