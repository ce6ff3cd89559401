package org.jamespep.mailets;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jamespep.Internal;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.mailets.delivery.Flow;
import org.jamespep.mailets.delivery.Refusal;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.message.Header;
import org.jamespep.matchers.message.HeaderEdits;
import org.jamespep.matchers.scan.Verdicts;
import org.jamespep.matchers.site.Limit;

/** An action that edits a header of this recipient's copy. */
@Internal
public abstract class HeaderMailet extends PepMailet {
  static final Parameter NAME = Parameter.line("name", HeaderMailet::checkName);

  private static final Set<String> OF_SERVERS = Set.of("received", "return-path");
  private static final Set<String> OF_THE_BODY =
      Set.of("mime-version", "content-type", "content-transfer-encoding", "content-disposition");

  HeaderMailet(List<Parameter> parameters) {
    super(Role.CARRIES_ON, parameters);
  }

  private static void checkName(String name) throws BadSyntax {
    Insert.checkName(name);
    String key = name.toLowerCase(Locale.ROOT);
    if (key.contains("*") || key.contains(",")) {
      throw new BadSyntax(
          "\"" + name + "\" has a star or a comma; name each header in a rule of its own");
    }
    if (OF_SERVERS.contains(key) || key.startsWith("x-pep-")) {
      throw new BadSyntax(name + " records how the message came, so rules may not change it");
    }
    if (OF_THE_BODY.contains(key)) {
      throw new BadSyntax(name + " tells how to read the body, so rules may not change it");
    }
  }

  /** For an edit of all the headers of a name, which covers those of {@code insert} too. */
  static Flow edit(Delivery delivery, String name, HeaderEdits edit) throws Refusal, CannotTell {
    String key = name.toLowerCase(Locale.ROOT);
    leave(delivery, key, edit.written());
    delivery.outcome().withdraw(key);
    return Flow.NEXT;
  }

  /** An edit that changes nothing makes no copy, and does not count against the limit. */
  static Flow leave(Delivery delivery, String key, List<Header> headers)
      throws Refusal, CannotTell {
    // The rules cannot see a verdict that this server does not believe, though it may be there.
    if (Verdicts.HEADERS.contains(key)
        || !texts(delivery.scope().headers(key)).equals(texts(headers))) {
      delivery.count(Limit.INSERTED_HEADERS, "inserted and edited headers");
      delivery.memory().editHeaders(HeaderEdits.leaving(key, headers));
    }
    return Flow.NEXT;
  }

  private static List<String> texts(List<Header> headers) {
    return headers.stream().map(header -> header.text().value()).toList();
  }

  @Override
  public final boolean dependsOnFate() {
    return true;
  }

  @Override
  final boolean editsHeadersAtOnce() {
    return !waits();
  }
}
