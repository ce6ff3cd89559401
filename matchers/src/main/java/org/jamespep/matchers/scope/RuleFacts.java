package org.jamespep.matchers.scope;

import java.util.Optional;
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
}
