package org.jamespep.james.server;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jamespep.Internal;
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

  @Override
  public List<String> addresses(String domain) throws IOException {
    List<String> found = new ArrayList<>();
    for (String address : paths.addresses(domain)) {
      if (has(address)) {
        found.add(address);
      }
    }
    return found;
  }

  /** Costs one look at a name for each account, and opens no folder of theirs. */
  @Internal
  @Override
  public List<String> addressesWith(String name, String domain) throws IOException {
    return paths.addresses(domain).stream()
        .filter(
            address ->
                folderOf(address)
                    .filter(folder -> Files.exists(folder.resolve(name), LinkOption.NOFOLLOW_LINKS))
                    .isPresent())
        .toList();
  }

  @Override
  public boolean has(String address) throws IOException {
    Optional<Path> folder = folderOf(address).filter(Files::isDirectory);
    if (folder.isEmpty()) {
      return false;
    }
    try (Stream<Path> entries = Files.list(folder.get())) {
      return entries.findAny().isPresent();
    }
  }

  @Override
  public void rename(String from, String to) throws IOException {
    Path source = requireFolder(from);
    Path target = requireFolder(to);
    Files.createDirectories(target.resolve("..").normalize());
    filesOf(from)
        .exclusively(
            () -> {
              Files.deleteIfExists(target);
              return Files.move(source, target, StandardCopyOption.ATOMIC_MOVE);
            });
  }

  /** Follows no link, so of a folder that is itself a link only the link goes. */
  @Override
  public void erase(String address) throws IOException {
    new DiskFolder(requireFolder(address)).erase();
  }

  private Path requireFolder(String address) throws IOException {
    return folderOf(address).orElseThrow(() -> new IOException(address + " can have no folder"));
  }
}
