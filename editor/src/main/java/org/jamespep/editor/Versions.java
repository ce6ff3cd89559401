package org.jamespep.editor;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.jamespep.mailets.store.AccountFiles;
import org.jamespep.mailets.store.AccountFiles.StoredFile;
import org.jamespep.matchers.text.TextFile;

/**
 * The earlier contents of one file. Each is named by the millisecond in which it was written, and
 * starts with a line that holds the format's version.
 */
final class Versions {
  private static final int KEPT = 20;
  private static final byte[] FORMAT = {'1', '\n'};

  private record Version(long id, StoredFile file) {}

  private final AccountFiles files;
  private final String folder;

  Versions(AccountFiles files, String name) {
    this.files = files;
    this.folder = AccountFiles.STATE + "versions/" + digest(name.getBytes(UTF_8));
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
    files.replace(
        folder + "/" + id,
        out -> {
          out.write(FORMAT);
          out.write(content);
        });
    for (Version old : earlier.stream().skip(KEPT - 1).toList()) {
      files.delete(old.file().name());
    }
  }

  Map<String, ?> list() throws IOException {
    return Map.of(
        "versions",
        newestFirst().stream()
            .map(
                each ->
                    Map.of(
                        "id",
                        Long.toString(each.id()),
                        "saved",
                        Instant.ofEpochMilli(each.id()).toString(),
                        "size",
                        each.file().size() - FORMAT.length))
            .toList());
  }

  String text(String id) throws IOException {
    Version version =
        newestFirst().stream()
            .filter(each -> Long.toString(each.id()).equals(id))
            .findFirst()
            .orElseThrow(() -> new Rejection(404, "That version is no longer kept."));
    try (InputStream in = files.open(version.file().name())) {
      if (!Arrays.equals(in.readNBytes(FORMAT.length), FORMAT)) {
        throw new IOException("that version is damaged, or in an unknown format");
      }
      return TextFile.decode(in.readNBytes(Draft.MOST_BYTES));
    }
  }

  private List<Version> newestFirst() throws IOException {
    List<Version> versions = new ArrayList<>();
    for (StoredFile file : files.list(folder)) {
      String id = file.name().substring(folder.length() + 1);
      if (id.matches("\\d{1,15}")) {
        versions.add(new Version(Long.parseLong(id), file));
      }
    }
    versions.sort(Comparator.comparingLong(Version::id).reversed());
    return versions;
  }
}
