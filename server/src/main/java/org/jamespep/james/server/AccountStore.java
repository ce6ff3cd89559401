package org.jamespep.james.server;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jamespep.Internal;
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
   * False from the moment an operation fails for lack of the whole store, until the store answers
   * again. It never waits.
   */
  default boolean isReachable() {
    return true;
  }

  /**
   * The addresses that have files, in order.
   *
   * @param domain for a store that keeps accounts by their local parts alone
   */
  default List<String> addresses(String domain) throws IOException {
    throw new IOException("this store cannot list its accounts");
  }

  /** Those of the {@link #addresses} that have a file of this name. */
  @Internal
  default List<String> addressesWith(String name, String domain) throws IOException {
    List<String> found = new ArrayList<>();
    for (String address : addresses(domain)) {
      if (filesOf(address).version(name).isPresent()) {
        found.add(address);
      }
    }
    return found;
  }

  /** Whether anything at all is stored for the address. */
  default boolean has(String address) throws IOException {
    return !filesOf(address).list("").isEmpty();
  }

  /** Gives all of an account's files, in one step, to an address that has none. */
  default void rename(String from, String to) throws IOException {
    throw new IOException("this store cannot rename an account");
  }

  /** Deletes all of an account's files for good. */
  default void erase(String address) throws IOException {
    throw new IOException("this store cannot erase an account");
  }

  /** Lets go of any connections. */
  default void close() {}
}
