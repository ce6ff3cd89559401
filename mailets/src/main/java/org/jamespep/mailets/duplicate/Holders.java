package org.jamespep.mailets.duplicate;

import java.io.IOException;
import java.time.Instant;
import java.util.Optional;
import java.util.function.Predicate;
import org.jamespep.Internal;
import org.jamespep.mailets.reply.Ledger;
import org.jamespep.matchers.scope.Scope;

/**
 * Which mail was the first to bring each text. An entry's key is a hash of the text, and its value
 * a hash of the name of the mail that holds it.
 *
 * @param scope that of the mail that asks
 */
@Internal
public record Holders(Ledger ledger, Predicate<Ledger.Entry> hasExpired, Scope scope) {
  public boolean isHeldByAnother(String text) throws IOException {
    return holderOf(text).filter(holder -> !holder.equals(name())).isPresent();
  }

  /**
   * Makes this mail the holder, unless there is one.
   *
   * @param renews whether an entry that is there gets the time too
   * @return whether this mail holds the text
   */
  boolean take(String text, Instant time, boolean renews) throws IOException {
    return ledger
        .files()
        .exclusively(
            () -> {
              Optional<String> holder = holderOf(text);
              if (holder.isEmpty() || renews) {
                ledger.put(
                    Ledger.keyOf(text), new Ledger.Entry(time, holder.orElse(name())), hasExpired);
              }
              return holder.orElse(name()).equals(name());
            });
  }

  void release(String text) throws IOException {
    if (holderOf(text).filter(name()::equals).isPresent()) {
      ledger.removeIf(entry -> entry.value().equals(name()));
    }
  }

  private Optional<String> holderOf(String text) throws IOException {
    return Optional.ofNullable(ledger.read().get(Ledger.keyOf(text)))
        .filter(hasExpired.negate())
        .map(Ledger.Entry::value)
        // A line that was cut short may be this mail's own.
        .filter(holder -> holder.length() == name().length());
  }

  private String name() {
    return Ledger.keyOf(scope.arrival().lastingName());
  }
}
