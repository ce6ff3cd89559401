package org.jamespep.cli.copy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jamespep.james.disk.AccountPaths;
import org.jamespep.james.postgres.Database;
import org.jamespep.james.postgres.PostgresStore;
import org.jamespep.james.server.AccountStore;
import org.jamespep.james.server.DiskStore;
import org.jamespep.mailets.store.AccountFiles;
import org.jamespep.matchers.BadSyntax;
import org.jspecify.annotations.Nullable;

/** A store that is copied from or to. */
public sealed interface Side extends AutoCloseable {
  AccountStore store();

  List<String> addresses() throws IOException;

  /** Makes the folders that a file needs. The address is empty for the shared state. */
  void makeRoom(String address, String name) throws IOException;

  @Override
  default void close() {
    store().close();
  }

  static boolean isDatabase(String place) {
    return place.startsWith("jdbc:");
  }

  static Side open(String place, @Nullable Path state) throws BadSyntax, IOException {
    if (!isDatabase(place)) {
      Path here = Path.of("").toAbsolutePath();
      return new Folders(
          new DiskStore(
              AccountPaths.parse(place, here),
              state == null ? here.resolve("pep-state") : state.toAbsolutePath()));
    }
    PostgresStore store =
        new PostgresStore(Database.at(place).as(variable("PGUSER"), variable("PGPASSWORD")));
    try {
      store.requireConnection();
      return new Tables(store);
    } catch (IOException e) {
      store.close();
      throw e;
    }
  }

  private static Optional<String> variable(String name) {
    return Optional.ofNullable(System.getenv(name));
  }

  record Folders(@Override DiskStore store) implements Side {
    @Override
    public List<String> addresses() throws IOException {
      return store.paths().addresses();
    }

    @Override
    public void makeRoom(String address, String name) throws IOException {
      Optional<Path> top =
          address.isEmpty() ? Optional.of(store.stateFolder()) : store.folderOf(address);
      if (top.isPresent()) {
        Files.createDirectories(Objects.requireNonNull(top.get().getParent()));
        if (name.contains("/") && !name.startsWith(AccountFiles.STATE)) {
          // Taking the lock makes the account's folder, closed to other users.
          store.filesOf(address).exclusively(() -> true);
          Files.createDirectories(Objects.requireNonNull(top.get().resolve(name).getParent()));
        }
      }
    }
  }

  record Tables(@Override PostgresStore store) implements Side {
    @Override
    public List<String> addresses() throws IOException {
      return store.addresses();
    }

    @Override
    public void makeRoom(String address, String name) {
      // Folders are implicit.
    }
  }
}
