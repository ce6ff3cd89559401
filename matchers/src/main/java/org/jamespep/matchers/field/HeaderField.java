package org.jamespep.matchers.field;

import java.util.List;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.message.Header;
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
    if (variable != null) {
      return pick.from(List.of(variable), scope);
    }
    List<Header> headers = scope.headers(key);
    boolean all =
        headers.size() > 1 && pick.equals(Pick.USUAL) && scope.memory().get(AllHeaders.SWITCH);
    return form.of(all ? headers : pick.from(headers, scope));
  }
}
