package org.jamespep.mailets.store;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.NoSuchFileException;
import java.util.Optional;
import org.jamespep.Internal;
import org.jamespep.matchers.site.StateFormat;

/**
 * A file of PEP's own state. One that has anything of an unknown version is never replaced or
 * deleted, so an older PEP cannot destroy what a newer one has stored: those calls throw {@link
 * StateFormat.UnknownVersion}. A caller that reads and then writes must hold the lock of the files.
 */
@Internal
public record StateFile<T>(AccountFiles files, String name, StateFormat<T> format) {
  /** Empty if there is no such file. */
  public Optional<T> read() throws IOException {
    try (InputStream in = new BufferedInputStream(files.open(name))) {
      return Optional.of(format.decode(name, in));
    } catch (NoSuchFileException e) {
      return Optional.empty();
    }
  }

  /** Throws if the file is of an unknown version. Returns whether it exists, damaged or not. */
  public boolean checkVersion() throws IOException {
    try {
      return read().isPresent();
    } catch (StateFormat.Damaged e) {
      return true;
    }
  }

  public void replace(T content) throws IOException {
    replace(content, out -> {});
  }

  /** For a format that lets other bytes follow its own. */
  public void replace(T content, Content rest) throws IOException {
    checkVersion();
    byte[] encoded = format.encode(content);
    files.replace(
        name,
        out -> {
          out.write(encoded);
          rest.writeTo(out);
        });
  }

  /** Returns whether there was such a file. */
  public boolean delete() throws IOException {
    return checkVersion() && files.delete(name);
  }
}
