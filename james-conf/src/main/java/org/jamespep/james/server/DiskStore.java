package org.jamespep.james.server;

import java.nio.file.Path;
import java.util.Optional;
import org.jamespep.james.disk.AccountPaths;
import org.jamespep.james.disk.DiskFolder;
import org.jamespep.mailets.store.AccountFiles;

/** A folder for each account, and one for the state that they share. */
public record DiskStore(AccountPaths paths, Path stateFolder) implements AccountStore {
  @Override
  public AccountFiles filesOf(String address) {
    return folderOf(address).<AccountFiles>map(DiskFolder::new).orElseGet(NoFolder::new);
  }

  /** Empty for an address that can have none. */
  public Optional<Path> folderOf(String address) {
    int at = address.lastIndexOf('@');
    return at < 0
        ? Optional.empty()
        : paths.of(address.substring(0, at), address.substring(at + 1));
  }

  @Override
  public AccountFiles shared() {
    return new DiskFolder(stateFolder);
  }
}
