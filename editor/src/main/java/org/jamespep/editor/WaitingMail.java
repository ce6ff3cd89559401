package org.jamespep.editor;

import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.Map;
import org.jamespep.compiler.run.RuleFinder;
import org.jamespep.editor.History.Shelved;
import org.jamespep.editor.settings.Sender;
import org.jamespep.editor.settings.SettingLines;
import org.jamespep.mailets.challenge.Freezer;
import org.jamespep.mailets.delivery.DeliveryDetails;
import org.jamespep.mailets.delivery.Server;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.message.MessageView;
import org.jamespep.matchers.site.Account;

/** An account's frozen and held mail. */
record WaitingMail(Server server, Account account, History history) {
  static final String FROZEN = "frozen";
  static final String HELD = "held";

  List<Shelved> frozen() throws IOException {
    return freezer().list().stream()
        .map(
            mail -> new Shelved(mail.id(), mail.frozen(), mail.envelope().sender(), mail.subject()))
        .toList();
  }

  /** Who a message is from, which the listing does not say, and how the account treats them. */
  Map<String, ?> senderOf(String kind, String id) throws IOException {
    MessageView head;
    try {
      head = isFrozen(kind) ? freezer().headersOf(id) : history.headersOf(account, id);
    } catch (NoSuchFileException e) {
      throw gone();
    }
    String from = DeliveryDetails.fromOf(head);
    return Map.of(
        "from", from, "listId", DeliveryDetails.listIdOf(head), "blocked", isBlocked(from));
  }

  private boolean isBlocked(String from) throws IOException {
    String rules =
        String.valueOf(new FileRoutes(server, account).read(RuleFinder.MAILRULE).get("text"));
    try {
      return from.contains("@") && new SettingLines(rules).choices().blocks(Sender.parse(from));
    } catch (BadSyntax cannotBeBlocked) {
      return false;
    }
  }

  void release(String kind, String id, boolean approve) throws IOException {
    boolean released =
        isFrozen(kind)
            ? freezer().find(id).isPresent() && freezer().release(id, approve)
            : history.restore(account, id, approve);
    if (!released) {
      throw gone();
    }
  }

  private Freezer freezer() {
    return new Freezer(server, account);
  }

  private static boolean isFrozen(String kind) {
    if (!kind.equals(FROZEN) && !kind.equals(HELD)) {
      throw new Rejection(400, "The kind is frozen or held.");
    }
    return kind.equals(FROZEN);
  }

  private static Rejection gone() {
    return new Rejection(404, "That message is no longer there.");
  }
}
