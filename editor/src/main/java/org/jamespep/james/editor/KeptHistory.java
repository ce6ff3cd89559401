package org.jamespep.james.editor;

import java.io.IOException;
import java.util.List;
import org.jamespep.editor.History;
import org.jamespep.editor.History.Shelved;
import org.jamespep.james.activity.Activity;
import org.jamespep.james.holding.Holding;
import org.jamespep.matchers.message.MessageView;
import org.jamespep.matchers.site.Account;

/** The activity record and the held mail, as the editor asks for them. */
record KeptHistory(Activity activity, Holding holding) implements History {
  @Override
  public List<Entry> recent(Account account) throws IOException {
    return activity.recent(account).stream()
        .map(
            event ->
                new Entry(
                    event.time(),
                    event.sender(),
                    event.subject(),
                    event.fate(),
                    event.rules(),
                    event.problems(),
                    event.details()))
        .toList();
  }

  @Override
  public List<Shelved> held(Account account) throws IOException {
    return holding.list(account).stream()
        .map(mail -> new Shelved(mail.id(), mail.time(), mail.sender(), mail.subject()))
        .toList();
  }

  @Override
  public MessageView headersOf(Account account, String id) throws IOException {
    return holding.headersOf(account, id);
  }

  @Override
  public boolean restore(Account account, String id) throws IOException {
    return holding.restore(account, id);
  }

  @Override
  public boolean restore(Account account, String id, boolean approve) throws IOException {
    return holding.restore(account, id, approve);
  }
}
