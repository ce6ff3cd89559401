package org.jamespep.mailets.delivery;

import org.jamespep.mailets.store.AccountFiles;
import org.jamespep.matchers.site.Account;
import org.jamespep.matchers.site.Site;

/** What the operator has set up, as far as actions need it. Thread-safe. */
public interface Server extends Site {
  AccountFiles filesOf(Account account);

  Outbox outbox();
}
