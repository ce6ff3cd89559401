package org.jamespep.james.importing;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.jamespep.Internal;
import org.jamespep.compiler.importing.jmap.JmapFilter;

/** The filters that James itself keeps for its users. A James with no Sieve or JMAP has none. */
@Internal
public interface JamesFilters {
  JamesFilters NONE = new JamesFilters() {};

  /** The name of the user's active Sieve script. */
  default Optional<String> activeScript(String login) throws IOException {
    return Optional.empty();
  }

  /** The name may be any text. At most so many bytes are read. */
  default Optional<byte[]> script(String login, String name, int mostBytes) throws IOException {
    return Optional.empty();
  }

  /** Leaves the user with no active script, and deletes none. */
  default void switchOffSieve(String login) throws IOException {}

  default List<JmapFilter> jmapFilters(String login) throws IOException {
    return List.of();
  }
}
