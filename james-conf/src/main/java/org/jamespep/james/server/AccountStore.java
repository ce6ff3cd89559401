package org.jamespep.james.server;

import java.nio.file.Path;
import java.util.Optional;
import org.jamespep.james.disk.AccountPaths;
import org.jamespep.james.disk.DiskFolder;
import org.jamespep.mailets.store.AccountFiles;

/** Where accounts keep their files. */
@FunctionalInterface
public interface AccountStore {
  /** The address is in lower case. An account that has nothing stored has no files. */
  AccountFiles filesOf(String address);

  static AccountStore onDisk(AccountPaths paths) {
    return address -> {
      int at = address.lastIndexOf('@');
      Optional<Path> folder =
          at < 0 ? Optional.empty() : paths.of(address.substring(0, at), address.substring(at + 1));
      return folder.<AccountFiles>map(DiskFolder::new).orElseGet(NoFolder::new);
    };
  }
}
