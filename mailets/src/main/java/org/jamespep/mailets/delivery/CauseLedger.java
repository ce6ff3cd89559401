package org.jamespep.mailets.delivery;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jamespep.Internal;
import org.jamespep.mailets.store.AccountFiles;
import org.jamespep.mailets.store.Content;
import org.jamespep.mailets.store.StateFile;
import org.jamespep.matchers.site.Limit;
import org.jamespep.matchers.site.Limits;
import org.jamespep.matchers.site.StateFormat;

/**
 * The copies that one accepted message has caused, in a file that all nodes share. A line has a
 * hash of one copy, a space, and a hash of the step that sends it. A step notes its copies before
 * it sends them, and is given the same ones if it is tried again.
 */
@Internal
public final class CauseLedger {
  private static final String FOLDER = AccountFiles.STATE + "caused";
  private static final StateFormat.Lines FORMAT = new StateFormat.Lines(' ');
  private static final Duration LIFETIME = Duration.ofDays(7);

  private CauseLedger() {}

  /**
   * Returns the recipients whose copies no other step has claimed. Past the limit it claims none,
   * and throws.
   *
   * @param copyFor names a recipient's copy
   */
  static Set<String> claim(Delivery delivery, Set<String> recipients, UnaryOperator<String> copyFor)
      throws IOException {
    AccountFiles shared = delivery.server().sharedFiles();
    String name = FOLDER + "/" + delivery.scope().arrival().cause();
    String step = hash(delivery.scope().deliveryId() + delivery.step().name());
    Map<String, String> copies =
        recipients.stream().collect(Collectors.toMap(to -> to, to -> hash(copyFor.apply(to))));
    Limits limits = delivery.scope().limits();
    return shared.exclusively(
        () -> {
          Map<String, String> steps = stepsByCopy(new StateFile<>(shared, name, FORMAT));
          List<String> added =
              copies.values().stream()
                  .filter(copy -> !steps.containsKey(copy))
                  .map(copy -> copy + " " + step)
                  .toList();
          if (!added.isEmpty()) {
            if (steps.size() + added.size() > limits.get(Limit.CAUSED_RECIPIENTS)) {
              throw new IOException(
                  "one message would cause mail to more recipients than "
                      + limits.describe(Limit.CAUSED_RECIPIENTS));
            }
            shared.append(name, Content.of(FORMAT.encode(added)));
          }
          return recipients.stream()
              .filter(to -> steps.getOrDefault(copies.get(to), step).equals(step))
              .collect(Collectors.toSet());
        });
  }

  private static Map<String, String> stepsByCopy(StateFile<List<String>> file) throws IOException {
    Map<String, String> steps = new HashMap<>();
    for (String line : file.read().orElse(List.of())) {
      String[] fields = line.split(" ", -1);
      if (fields.length == 2) {
        steps.put(fields[0], fields[1]);
      }
    }
    return steps;
  }

  /** Forgets the messages that have long set off nothing more. */
  public static void expire(Server server) throws IOException {
    Instant oldest = server.clock().instant().minus(LIFETIME);
    for (AccountFiles.StoredFile file : server.sharedFiles().list(FOLDER)) {
      if (file.modified().isBefore(oldest)) {
        try {
          new StateFile<>(server.sharedFiles(), file.name(), FORMAT).delete();
        } catch (StateFormat.UnknownVersion leftToANewerPep) {
          // It holds up no other file.
        }
      }
    }
  }

  static String hash(String text) {
    return HexFormat.of()
        .toHexDigits(UUID.nameUUIDFromBytes(text.getBytes(UTF_8)).getLeastSignificantBits());
  }
}
