package org.jamespep.mailets.store;

import java.io.IOException;
import org.jamespep.Internal;

/** A write does not fit in the account. A store reports it as the cause of its own exception. */
@Internal
public final class AccountFull extends IOException {
  private static final long serialVersionUID = 1;

  public AccountFull(String limit) {
    super("the account's files would have more bytes than " + limit);
  }

  public static boolean caused(Throwable fault) {
    return fault instanceof AccountFull || (fault.getCause() != null && caused(fault.getCause()));
  }
}
