package org.jamespep.mailets;

import java.util.Optional;
import java.util.Set;
import org.jamespep.Internal;
import org.jamespep.mailets.delivery.Switch;
import org.jamespep.matchers.site.Dialect;
import org.jamespep.matchers.text.Template;

/** What an action sets for the rules that follow it. */
@Internal
public sealed interface Assignment {
  /** A variable. The value is empty if it depends on more than the rule's own words. */
  record OfVariable(Template name, Optional<Template> value) implements Assignment {}

  /** A switch, which is turned on or off. */
  record OfSwitch(Template name, boolean on) implements Assignment {
    /**
     * The values that a switch may have afterwards. A name with a reference may be any switch's.
     */
    public Set<Boolean> valuesAfter(Switch which, Set<Boolean> before) {
      if (name.constant().isEmpty()) {
        return before.contains(!on) ? Set.of(true, false) : Set.of(on);
      }
      return name.constant().get().equalsIgnoreCase(which.name()) ? Set.of(on) : before;
    }
  }

  /** The dialect. */
  record OfDialect(Template name) implements Assignment {
    public boolean mayBe(Dialect dialect) {
      return name.constant().map(dialect.name()::equalsIgnoreCase).orElse(true);
    }
  }
}
