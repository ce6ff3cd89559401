package org.jamespep.james.downloads;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.NoSuchFileException;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jamespep.mailets.store.AccountFiles;
import org.jamespep.mailets.store.Content;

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
  private static final String VERSION = "pep-download 1";

  static Optional<Download> read(AccountFiles shared, String file) throws IOException {
    try (InputStream in = shared.open(file)) {
      String[] lines = new String(in.readAllBytes(), UTF_8).split("\n", -1);
      if (lines.length != 8 || !lines[0].equals(VERSION)) {
        throw new IOException(file + " is not in the format \"" + VERSION + "\"");
      }
      return Optional.of(
          new Download(
              file,
              lines[1],
              lines[2],
              Instant.parse(lines[3]),
              lines[4],
              Integer.parseInt(lines[5]),
              Instant.parse(lines[6])));
    } catch (NoSuchFileException e) {
      return Optional.empty();
    } catch (DateTimeException | NumberFormatException e) {
      throw new IOException(file + " is damaged: " + e.getMessage(), e);
    }
  }

  void write(AccountFiles shared) throws IOException {
    String text =
        Stream.of(VERSION, account, filename, expires, passwordHash, tries, firstTry)
            .map(field -> field + "\n")
            .collect(Collectors.joining());
    shared.replace(file, Content.of(text.getBytes(UTF_8)));
  }

  Download withTries(int count, Instant since) {
    return new Download(file, account, filename, expires, passwordHash, count, since);
  }

  Download in(String otherAccount) {
    return new Download(file, otherAccount, filename, expires, passwordHash, tries, firstTry);
  }
}
