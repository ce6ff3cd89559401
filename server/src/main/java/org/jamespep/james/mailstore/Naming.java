package org.jamespep.james.mailstore;

import java.util.List;
import org.jamespep.Internal;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.message.MessageView;

/** The headers by which people tell one message from another, which every copy of it shares. */
@Internal
public record Naming(String text, boolean hasId) {
  public static Naming of(MessageView message) throws CannotTell {
    StringBuilder text = new StringBuilder();
    for (String name : List.of("message-id", "from", "date", "subject")) {
      text.append(message.header(name).map(header -> header.raw().value()).orElse("")).append('\n');
    }
    return new Naming(text.toString(), message.header("message-id").isPresent());
  }
}
