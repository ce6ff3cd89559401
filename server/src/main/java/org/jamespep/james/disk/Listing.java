package org.jamespep.james.disk;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jamespep.mailets.store.AccountFiles;

/** Finds the regular files below a folder of an account. It follows no link. */
final class Listing {
  private Listing() {}

  static List<AccountFiles.StoredFile> of(Root root, String folder) throws IOException {
    List<AccountFiles.StoredFile> found = new ArrayList<>();
    try {
      if (folder.isEmpty() || !Files.isSymbolicLink(root.reach(folder))) {
        try (OpenFolder open = root.openFolder(folder)) {
          collect(open, folder.isEmpty() ? "" : folder + "/", found);
        }
      }
    } catch (NoSuchFileException | NotDirectoryException e) {
      root.requireAccounts();
    }
    found.sort(Comparator.comparing(AccountFiles.StoredFile::name));
    return found;
  }

  private static void collect(OpenFolder folder, String prefix, List<AccountFiles.StoredFile> found)
      throws IOException {
    for (Path entry : folder.names()) {
      String name = prefix + entry;
      try {
        BasicFileAttributes attributes = folder.attributes(entry);
        if (attributes.isDirectory()) {
          try (OpenFolder below = folder.folder(entry)) {
            collect(below, name + "/", found);
          }
        } else if (attributes.isRegularFile() && !Root.isReserved(name)) {
          found.add(
              new AccountFiles.StoredFile(
                  name, attributes.size(), attributes.lastModifiedTime().toInstant()));
        }
      } catch (NoSuchFileException ignored) {
        // It has been deleted since its folder was read.
      }
    }
  }
}
