package org.jamespep.mailets;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.mailets.delivery.Refusal;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.message.Part;
import org.jamespep.matchers.scope.Memory;

/**
 * Part actions in mailetcontainer.xml that wait for the rules to end. A changed copy meets no more
 * mailets, so making it at once would skip the rules that follow.
 */
final class WaitingParts {
  private static final String COUNT = "waiting";
  private static final String TROUBLE = "waiting.trouble";

  private WaitingParts() {}

  static void add(Delivery delivery, String keyword, Part part, List<String> args)
      throws CannotTell {
    Memory memory = delivery.memory();
    int count = count(memory);
    int place = delivery.message().parts().indexOf(part);
    memory.setNote(key(count, "action"), keyword);
    memory.setNote(key(count, "part"), Integer.toString(place));
    for (int i = 0; i < args.size(); i++) {
      memory.setNote(key(count, "arg" + i), args.get(i));
    }
    memory.setNote(COUNT, Integer.toString(count + 1));
  }

  /** After any problem the user gets the original, though a later mailet ends the rules. */
  static void noteProblems(Delivery delivery) {
    if (!delivery.outcome().problems().isEmpty()) {
      delivery.memory().setNote(TROUBLE, "");
    }
  }

  /** Adds the actions that have waited to the outcome, once. */
  static void decide(Delivery delivery) {
    Memory memory = delivery.memory();
    int count = count(memory);
    if (count == 0) {
      return;
    }
    memory.setNote(COUNT, "0");
    if (memory.note(TROUBLE).isPresent()) {
      delivery.outcome().fail(delivery.place(), "no part is changed, after an earlier problem");
    }
    for (int n = 0; n < count; n++) {
      decide(delivery, n);
    }
  }

  private static void decide(Delivery delivery, int n) {
    Memory memory = delivery.memory();
    String keyword = memory.note(key(n, "action")).orElseThrow();
    PartMailet action = (PartMailet) Actions.create(keyword);
    int place = Integer.parseInt(memory.note(key(n, "part")).orElseThrow());
    List<String> args =
        IntStream.range(0, action.parameters().size())
            .mapToObj(i -> memory.note(key(n, "arg" + i)))
            .flatMap(Optional::stream)
            .toList();
    try {
      action.act(delivery, delivery.message().parts().get(place), args);
    } catch (CannotTell e) {
      delivery.outcome().doubt(delivery.place(), "cannot " + keyword + ": " + e.getMessage());
    } catch (Refusal | IOException e) {
      delivery.outcome().fail(delivery.place(), "cannot " + keyword + ": " + e.getMessage());
    }
  }

  private static int count(Memory memory) {
    return memory.note(COUNT).map(Integer::parseInt).orElse(0);
  }

  private static String key(int n, String what) {
    return COUNT + "." + n + "." + what;
  }
}
