package org.jamespep.james.downloads;

import java.io.IOException;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jamespep.mailets.store.AccountFiles;
import org.jamespep.mailets.store.StateFile;
import org.jamespep.matchers.site.StateFormat;

/**
 * What is known of one stored part.
 *
 * @param file the name of this record among the shared files, and of the content in the account
 * @param passwordHash empty if there is no password
 * @param tries passwords tried since {@code firstTry}, none of them known to be right
 */
record Download(
    String file,
    String account,
    String filename,
    Instant expires,
    String passwordHash,
    int tries,
    Instant firstTry) {
  private static final StateFormat.Titled FORMAT = new StateFormat.Titled("pep-download");

  static Optional<Download> read(AccountFiles shared, String file) throws IOException {
    Optional<List<String>> stored = new StateFile<>(shared, file, FORMAT).read();
    if (stored.isPresent() && stored.get().size() != 6) {
      throw new StateFormat.Damaged(file);
    }
    try {
      return stored.map(
          lines ->
              new Download(
                  file,
                  lines.get(0),
                  lines.get(1),
                  Instant.parse(lines.get(2)),
                  lines.get(3),
                  Integer.parseInt(lines.get(4)),
                  Instant.parse(lines.get(5))));
    } catch (DateTimeException | NumberFormatException e) {
      throw new StateFormat.Damaged(file, e);
    }
  }

  void write(AccountFiles shared) throws IOException {
    new StateFile<>(shared, file, FORMAT)
        .replace(
            Stream.of(account, filename, expires, passwordHash, tries, firstTry)
                .map(Object::toString)
                .toList());
  }

  Download withTries(int count, Instant since) {
    return new Download(file, account, filename, expires, passwordHash, count, since);
  }

  Download in(String otherAccount) {
    return new Download(file, otherAccount, filename, expires, passwordHash, tries, firstTry);
  }
}
