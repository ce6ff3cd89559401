package org.jamespep.matchers.scope;

import java.util.List;
import java.util.Optional;
import org.jamespep.Internal;
import org.jamespep.matchers.list.ListKind;

/** What one rule needs to know of the other rules of the same delivery, includes and all. */
public interface RuleFacts {
  /** For a matcher or mailet that stands by itself. */
  RuleFacts NONE =
      new RuleFacts() {
        @Override
        public boolean appendsTo(String file) {
          return false;
        }

        @Override
        public Optional<ListKind> readsAsList(String file) {
          return Optional.empty();
        }

        @Override
        public boolean includes(String file) {
          return false;
        }
      };

  boolean appendsTo(String file);

  Optional<ListKind> readsAsList(String file);

  boolean includes(String file);

  /** How the rules write its name, in each place where they read the file as a list. */
  @Internal
  default List<String> namesAsList(String file) {
    return List.of();
  }
}
