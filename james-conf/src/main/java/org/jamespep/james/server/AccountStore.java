package org.jamespep.james.server;

import org.jamespep.mailets.store.AccountFiles;

/** Where accounts keep their files. */
public interface AccountStore {
  /** The address is in lower case. An account that has nothing stored has no files. */
  AccountFiles filesOf(String address);

  /**
   * PEP's state that belongs to no one account. Its names start with {@link AccountFiles#STATE}.
   */
  AccountFiles shared();

  /**
   * False from the moment an operation fails for lack of a database until the database answers
   * again. It never waits.
   */
  default boolean isReachable() {
    return true;
  }

  /** Lets go of any connections. */
  default void close() {}
}
