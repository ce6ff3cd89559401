package org.jamespep.matchers.field;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.StringJoiner;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.scope.Scope;
import org.jamespep.matchers.site.Limit;
import org.jamespep.matchers.text.Text;
import org.jamespep.matchers.text.TextFile;

/** What <code>{*}</code> expands to: the message, with {@code > } in front of each line. */
final class QuotedMessage implements Field {
  @Override
  public List<Text> values(Scope scope, Form form) throws CannotTell {
    int limit = (int) Math.min(Integer.MAX_VALUE, scope.limits().get(Limit.QUOTED_BYTES));
    try (InputStream message = scope.message().source().open()) {
      StringJoiner quoted = new StringJoiner("\n");
      TextFile.lines(message.readNBytes(limit)).forEach(line -> quoted.add("> " + line));
      if (message.read() >= 0) {
        quoted.add("> [the rest of the message is left out]");
      }
      return List.of(Text.of(quoted.toString()));
    } catch (IOException e) {
      throw new CannotTell("the message cannot be read: " + e.getMessage());
    }
  }
}
