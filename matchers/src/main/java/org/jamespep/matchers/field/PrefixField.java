package org.jamespep.matchers.field;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.message.Header;
import org.jamespep.matchers.scope.Scope;
import org.jamespep.matchers.text.Text;

/** {@code name*}: every header whose name starts with the prefix. */
record PrefixField(String prefix, boolean realOnly) implements Field {
  @Override
  public List<Text> values(Scope scope, Form form) throws CannotTell {
    List<Text> values = new ArrayList<>();
    Set<String> variables = realOnly ? Set.of() : scope.memory().variableNames();
    for (Header header : scope.headers()) {
      if (header.key().startsWith(prefix) && !isHidden(header.key(), variables)) {
        values.addAll(form.of(header));
      }
    }
    for (String name : variables) {
      if (name.startsWith(prefix)) {
        values.add(Objects.requireNonNull(scope.memory().variable(name)));
      }
    }
    if (!realOnly) {
      Optional<SpecialValue> special = SpecialValues.named(prefix);
      if (special.isPresent() && isCovered(special.get(), variables)) {
        values.addAll(special.get().field(Pick.ALL).values(scope, form));
      }
    }
    return values;
  }

  /** In 0.1.0, {@code age*} meant only headers, and a value that never repeats leaves it so. */
  private static boolean isCovered(SpecialValue special, Set<String> variables) {
    return !SpecialValues.isLater(special.name())
        || (special.kind() == SpecialValue.Kind.EVERY_PART && !variables.contains(special.name()));
  }

  private boolean isHidden(String key, Set<String> variables) {
    return variables.contains(key)
        || (!realOnly && SpecialValues.named(key).isPresent() && !SpecialValues.isLater(key));
  }
}
