package org.jamespep.james.learning;

import java.io.IOException;
import java.time.Duration;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jamespep.mailets.store.AccountFiles;
import org.jamespep.mailets.store.StateFile;
import org.jamespep.matchers.site.StateFormat;

/**
 * One account's halves of moves, and its lessons that are still to be learnt. They are stored,
 * since another node may hear of the other half.
 */
final class Stays {
  static final String FILE = AccountFiles.STATE + "moves";
  static final int MAX_STAYS = 20_000;
  static final long LIFETIME_MILLIS = Duration.ofHours(1).toMillis();

  private static final StateFormat.Lines FORMAT = new StateFormat.Lines('\t');

  private final Map<Change.Spot, Stay> bySpot = new LinkedHashMap<>();

  private Stays() {}

  /** Lets the work change them under the account's lock, and returns those that are kept. */
  static List<Stay> edit(AccountFiles files, long now, Consumer<Stays> work) throws IOException {
    StateFile<List<String>> file = new StateFile<>(files, FILE, FORMAT);
    return files.exclusively(
        () -> {
          List<String> before = file.read().orElse(List.of());
          Stays stays = new Stays();
          before.stream()
              .flatMap(line -> Stay.parse(line).stream())
              .filter(stay -> now - stay.lastHeard() < LIFETIME_MILLIS)
              .forEach(stay -> stays.bySpot.put(stay.spot, stay));
          work.accept(stays);
          List<Stay> kept = stays.worthKeeping();
          List<String> after = kept.stream().map(Stay::line).toList();
          if (after.isEmpty()) {
            file.delete();
          } else if (!after.equals(before)) {
            file.replace(after);
          }
          return kept;
        });
  }

  /** The stay at its spot, which is this one if there has been none. */
  Stay add(Stay heardOf) {
    Stay stay = bySpot.computeIfAbsent(heardOf.spot, spot -> heardOf);
    stay.likeness = stay.likeness.or(() -> heardOf.likeness);
    return stay;
  }

  Optional<Stay> at(Change.Spot spot) {
    return Optional.ofNullable(bySpot.get(spot));
  }

  Collection<Stay> all() {
    return bySpot.values();
  }

  /**
   * A finished move is kept while a half of its size is open, lest its target pass for a source.
   */
  private List<Stay> worthKeeping() {
    Set<Long> openSizes =
        all().stream()
            .filter(stay -> stay.seeksSource() || stay.seeksTarget())
            .map(stay -> stay.stamp.size())
            .collect(Collectors.toSet());
    List<Stay> kept =
        all().stream()
            .filter(
                stay ->
                    !stay.lessons.isEmpty()
                        || stay.awaitsExpunge()
                        || stay.mayMoveOnUnread()
                        || openSizes.contains(stay.stamp.size()))
            .sorted(Comparator.comparing(Stay::canTeach).thenComparingLong(Stay::lastHeard))
            .toList();
    return kept.subList(Math.max(0, kept.size() - MAX_STAYS), kept.size());
  }
}
