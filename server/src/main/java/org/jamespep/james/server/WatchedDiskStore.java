package org.jamespep.james.server;

import java.io.IOException;
import java.util.List;
import org.jamespep.james.disk.AccountsFolder;
import org.jamespep.mailets.store.AccountFiles;

/** A server's {@link DiskStore}, which is unreachable while the folder of all accounts is gone. */
record WatchedDiskStore(DiskStore disk, AccountsFolder folder) implements AccountStore {
  static WatchedDiskStore start(Settings settings) {
    DiskStore disk = new DiskStore(settings.accounts(), settings.stateFolder());
    return new WatchedDiskStore(disk, AccountsFolder.start(disk.paths(), disk.shared()));
  }

  @Override
  public AccountFiles filesOf(String address) {
    return disk.folderOf(address).map(folder::filesIn).orElseGet(NoFolder::new);
  }

  @Override
  public AccountFiles shared() {
    return disk.shared();
  }

  @Override
  public boolean isReachable() {
    return folder.isReachable();
  }

  @Override
  public List<String> addresses(String domain) throws IOException {
    return reachable().addresses(domain);
  }

  @Override
  public List<String> addressesWith(String name, String domain) throws IOException {
    return reachable().addressesWith(name, domain);
  }

  @Override
  public boolean has(String address) throws IOException {
    return reachable().has(address);
  }

  @Override
  public void rename(String from, String to) throws IOException {
    reachable().rename(from, to);
  }

  @Override
  public void erase(String address) throws IOException {
    reachable().erase(address);
  }

  private DiskStore reachable() throws IOException {
    if (!isReachable()) {
      throw new IOException("the folder of all accounts cannot be reached");
    }
    return disk;
  }
}
