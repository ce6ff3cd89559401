package org.jamespep.editor;

import java.io.IOException;
import java.util.Map;
import org.jamespep.Internal;
import org.jamespep.compiler.chain.Chain;
import org.jamespep.compiler.dryrun.Trial;
import org.jamespep.matchers.site.Account;

/** The users' stored mail, as JSON for the page. Reading it is bounded, and changes no flag. */
@Internal
public interface Inbox {
  /** A run cannot begin, be found or be undone. The message is a sentence for the user. */
  final class Refused extends Exception {
    private static final long serialVersionUID = 1;

    private final int status;

    public Refused(int status, String sentence) {
      super(sentence);
      this.status = status;
    }

    int status() {
      return status;
    }
  }

  /** The newest messages whose UIDs are below this one. */
  Map<String, ?> latest(Account account, long before) throws IOException;

  /** Those that the rules match, and how many of them {@link #apply} would change. */
  Map<String, ?> matches(Account account, Chain rules, long before) throws IOException, Refused;

  /** Those of the newest messages that the trial's unsaved rules lose. */
  Map<String, ?> losses(Account account, Trial trial) throws IOException;

  Map<String, ?> suggestions(Account account) throws IOException;

  /** Runs the rules over a range of UIDs. Like the next three, it waits a moment for the end. */
  Map<String, ?> apply(Account account, Chain rules, long first, long last)
      throws IOException, Refused;

  Map<String, ?> run(Account account, String id) throws IOException, Refused;

  Map<String, ?> undo(Account account, String id) throws IOException, Refused;

  Map<String, ?> cancel(Account account, String id) throws IOException, Refused;

  /** The runs that can be undone, or have been. */
  Map<String, ?> runs(Account account) throws IOException;
}
