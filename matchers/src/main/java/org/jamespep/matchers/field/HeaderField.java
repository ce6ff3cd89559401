package org.jamespep.matchers.field;

import java.util.List;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.scope.Scope;
import org.jamespep.matchers.text.Text;

/**
 * A header by name, or the variable that hides it.
 *
 * @param key the name in lower case
 * @param realOnly whether variables are ignored, as under {@code header:}
 */
public record HeaderField(String key, Pick pick, boolean realOnly) implements Field {
  @Override
  public List<Text> values(Scope scope, Form form) throws CannotTell {
    Text variable = realOnly ? null : scope.memory().variable(key);
    return variable != null
        ? pick.from(List.of(variable), scope)
        : form.of(pick.from(scope.headers(key), scope));
  }
}
