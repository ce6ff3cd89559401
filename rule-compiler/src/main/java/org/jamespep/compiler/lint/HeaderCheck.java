package org.jamespep.compiler.lint;

import java.util.Locale;
import java.util.Set;
import org.jamespep.compiler.chain.Step;
import org.jamespep.mailets.Insert;
import org.jamespep.mailets.SetHeader;
import org.jamespep.mailets.compose.Mailboxes;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.message.Header;
import org.jamespep.matchers.text.Template;

/** Checks the headers that rules write. */
record HeaderCheck(Findings findings) {
  /** A message has at most one of each, by RFC 5322, and nearly always has that one. */
  private static final Set<String> SINGLE = Set.of("subject", "from", "to", "date", "message-id");

  void check(Step.Pair pair) {
    boolean inserts = pair.mailet() instanceof Insert;
    if (!inserts && !(pair.mailet() instanceof SetHeader)) {
      return;
    }
    String name = pair.mailet().arguments().get(0).constant().orElse("");
    Template value = pair.mailet().arguments().get(1);
    if (inserts && SINGLE.contains(name.toLowerCase(Locale.ROOT))) {
      int start = Offsets.start(pair);
      findings.warn(
          pair,
          start,
          "insert adds a second "
              + name
              + ", and mail programs show either"
              + Rewrite.at(pair, start, "insert", "setheader"));
    } else if (!inserts && Header.holdsAddresses(name) && value.constant().isPresent()) {
      try {
        Mailboxes.all(name, value.constant().get());
      } catch (BadSyntax e) {
        findings.warn(pair, Offsets.argument(pair, value), e.reason());
      }
    }
  }
}
