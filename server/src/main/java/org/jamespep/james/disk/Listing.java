package org.jamespep.james.disk;

import java.io.IOException;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jamespep.mailets.store.AccountFiles;

/** Finds the regular files below a folder of an account. It follows no link. */
final class Listing extends SimpleFileVisitor<Path> {
  private final Path top;
  private final List<AccountFiles.StoredFile> found = new ArrayList<>();

  private Listing(Path top) {
    this.top = top;
  }

  static List<AccountFiles.StoredFile> of(Root root, String folder) throws IOException {
    try {
      Listing listing = new Listing(root.path().toRealPath());
      Path below = folder.isEmpty() ? root.path() : root.reach(folder);
      Files.walkFileTree(listing.top.resolve(root.path().relativize(below)), listing);
      listing.found.sort(Comparator.comparing(AccountFiles.StoredFile::name));
      return listing.found;
    } catch (NoSuchFileException e) {
      return List.of();
    }
  }

  @Override
  public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
    String name = top.relativize(file).toString().replace(file.getFileSystem().getSeparator(), "/");
    if (attributes.isRegularFile() && !Root.isReserved(name)) {
      found.add(
          new AccountFiles.StoredFile(
              name, attributes.size(), attributes.lastModifiedTime().toInstant()));
    }
    return FileVisitResult.CONTINUE;
  }

  @Override
  public FileVisitResult visitFileFailed(Path file, IOException fault) throws IOException {
    if (fault instanceof NoSuchFileException) {
      return FileVisitResult.CONTINUE; // Deleted since its folder was read.
    }
    throw fault;
  }
}
