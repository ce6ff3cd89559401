package org.jamespep.compiler.importing.sieve;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/** Which commands of one script can run after which. */
final class Order {
  private final List<Call> script;
  private final IdentityHashMap<Call, Call> parents = new IdentityHashMap<>();

  /** The blocks that have a stop of their own. */
  private final Set<Call> stopping = Collections.newSetFromMap(new IdentityHashMap<>());

  /** The commands that a stop follows at once. */
  private final Set<Call> last = Collections.newSetFromMap(new IdentityHashMap<>());

  Order(List<Call> script) {
    this.script = script;
    noteLast(script);
    for (Call parent : script.stream().flatMap(Call::commands).toList()) {
      List<Call> block = parent.block().orElse(List.of());
      block.forEach(child -> parents.put(child, parent));
      noteLast(block);
      if (block.stream().anyMatch(child -> child.name().equals("stop"))) {
        stopping.add(parent);
      }
    }
  }

  private void noteLast(List<Call> block) {
    for (int i = 1; i < block.size(); i++) {
      if (block.get(i).name().equals("stop")) {
        last.add(block.get(i - 1));
      }
    }
  }

  Stream<Call> named(String... names) {
    return script.stream()
        .flatMap(Call::commands)
        .filter(call -> List.of(names).contains(call.name()));
  }

  boolean isFollowedByStop(Call command) {
    return last.contains(command);
  }

  /** False if a stop lies between them. The earlier may be of another script. */
  boolean leadsTo(Call earlier, Call later) {
    Set<Call> shared = Collections.newSetFromMap(new IdentityHashMap<>());
    around(later).forEach(shared::add);
    return around(earlier).filter(stopping::contains).allMatch(shared::contains);
  }

  boolean mayBothRun(Call one, Call other) {
    return isBefore(one, other) ? leadsTo(one, other) : leadsTo(other, one);
  }

  static boolean isBefore(Call one, Call other) {
    return one.source().line() <= other.source().line();
  }

  private Stream<Call> around(Call command) {
    return Stream.iterate(parents.get(command), Objects::nonNull, parents::get);
  }
}
