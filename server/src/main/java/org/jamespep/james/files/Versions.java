package org.jamespep.james.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import org.jamespep.Internal;
import org.jamespep.mailets.store.AccountFiles;
import org.jamespep.mailets.store.AccountFiles.StoredFile;
import org.jamespep.mailets.store.Content;
import org.jamespep.mailets.store.Footprint;
import org.jamespep.mailets.store.StateFile;
import org.jamespep.matchers.site.StateFormat;
import org.jamespep.matchers.text.TextFile;

/**
 * The earlier contents of one file. Each is named by the millisecond in which it was written, and
 * starts with a line that holds the format's version.
 */
@Internal
public final class Versions {
  /** The size of the largest file whose earlier contents are kept. */
  public static final int MAX_BYTES = 2 << 20;

  private static final int MAX_KEPT = 20;
  private static final int PARTS_OF_CAP = 10;
  private static final List<String> VERSION = List.of(StateFormat.FIRST_VERSION);
  private static final StateFormat<List<String>> FORMAT = new StateFormat.Preamble(VERSION);

  /** An earlier content. Its id is the millisecond in which it was written. */
  public record Version(long id, long size) {}

  private final AccountFiles files;
  private final String folder;
  private final Optional<Footprint> footprint;

  /** The footprint is that of an account. The operator's files have no cap. */
  Versions(AccountFiles files, String name, Optional<Footprint> footprint) {
    this.footprint = footprint;
    this.files = files;
    this.folder = AccountFiles.HISTORY + digest(name.getBytes(UTF_8));
  }

  static String digest(byte[] bytes) {
    try {
      return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes), 0, 16);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("this Java has no SHA-256", e);
    }
  }

  /** The caller holds the account's lock. */
  void add(byte[] content, Instant written) throws IOException {
    List<Version> earlier = newestFirst();
    long id = Math.max(written.toEpochMilli(), earlier.isEmpty() ? 0 : earlier.get(0).id() + 1);
    file(id).replace(VERSION, Content.of(content));
    for (Version old : earlier.stream().skip(MAX_KEPT - 1).toList()) {
      drop(folder + "/" + old.id());
    }
    if (footprint.isPresent()) {
      trimAccount(footprint.get(), folder + "/" + id);
    }
  }

  /**
   * Drops the oldest versions of all an account's files, deleted ones too, until they take a tenth
   * of its cap: their owner cannot delete them. The latest stays.
   */
  private void trimAccount(Footprint footprint, String latest) throws IOException {
    List<StoredFile> all = new ArrayList<>(files.list(AccountFiles.HISTORY.replaceFirst("/$", "")));
    all.sort(Comparator.comparing(StoredFile::modified));
    long excess = footprint.of(all) - footprint.cap() / PARTS_OF_CAP;
    for (StoredFile old : all) {
      if (excess > 0 && !old.name().equals(latest)) {
        drop(old.name());
        excess -= footprint.of(old.size());
      }
    }
  }

  private void drop(String name) throws IOException {
    try {
      new StateFile<>(files, name, FORMAT).delete();
    } catch (StateFormat.UnknownVersion leftForTheReleaseThatWroteIt) {
      // It need not stop the save.
    }
  }

  private StateFile<List<String>> file(long id) {
    return new StateFile<>(files, folder + "/" + id, FORMAT);
  }

  /** Empty if no such version is kept. Takes any text as the id. */
  public Optional<String> text(String id) throws IOException {
    if (newestFirst().stream().noneMatch(each -> Long.toString(each.id()).equals(id))) {
      return Optional.empty();
    }
    try (InputStream in = files.open(folder + "/" + id)) {
      FORMAT.decode("version " + id, in);
      return Optional.of(TextFile.decode(in.readNBytes(MAX_BYTES)));
    }
  }

  public List<Version> newestFirst() throws IOException {
    List<Version> versions = new ArrayList<>();
    for (StoredFile file : files.list(folder)) {
      String id = file.name().substring(folder.length() + 1);
      if (id.matches("\\d{1,15}")) {
        versions.add(new Version(Long.parseLong(id), file.size() - FORMAT.encode(VERSION).length));
      }
    }
    versions.sort(Comparator.comparingLong(Version::id).reversed());
    return versions;
  }
}
