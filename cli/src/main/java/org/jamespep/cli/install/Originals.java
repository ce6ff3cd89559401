package org.jamespep.cli.install;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.google.common.hash.Hashing;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.Optional;

/**
 * James's files as they were before {@code pep install}, so that {@code pep uninstall} can put back
 * those that nobody has edited since. Each file here has a line of the format's version, the
 * SHA-256 of what was installed, and {@code present} or {@code absent}; then the original bytes.
 */
record Originals(JamesFolder james) {
  private static final String VERSION = "1";

  /** A file before PEP. It is empty if there was none. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  record Original(boolean existed, byte[] content) {}

  private record Kept(String installedHash, Original original) {}

  Path folder() {
    return james.root().resolve("var/pep/install");
  }

  /** Plans to keep what an edit is about to replace. */
  void keep(String name, Plan plan) throws IOException {
    byte[] now = onDisk(name);
    byte[] installed = james.file(name).bytes();
    if (Arrays.equals(now, installed)) {
      return;
    }
    Original original = ifUnedited(name).orElse(new Original(james.has(name), now));
    String line =
        VERSION + " " + hash(installed) + (original.existed() ? " present\n" : " absent\n");
    Path file = folder().resolve(name);
    plan.add(
        "",
        file,
        () -> {
          Plan.create(folder(), () -> {});
          // James's files hold passwords.
          if (folder().getFileSystem().supportedFileAttributeViews().contains("posix")) {
            Files.setPosixFilePermissions(folder(), PosixFilePermissions.fromString("rwx------"));
          }
          Files.writeString(file, line);
          Files.write(file, original.content(), StandardOpenOption.APPEND);
        });
  }

  /** Empty if the file is not as {@code pep install} left it. */
  Optional<Original> ifUnedited(String name) throws IOException {
    String hash = hash(onDisk(name));
    return read(name).filter(kept -> kept.installedHash().equals(hash)).map(Kept::original);
  }

  Optional<Original> of(String name) throws IOException {
    return read(name).map(Kept::original);
  }

  private Optional<Kept> read(String name) throws IOException {
    Path file = folder().resolve(name);
    if (!Files.exists(file)) {
      return Optional.empty();
    }
    String[] parts = Files.readString(file, ISO_8859_1).split("\n", 2);
    String[] fields = parts[0].split(" ", -1);
    return parts.length == 2 && fields.length == 3 && fields[0].equals(VERSION)
        ? Optional.of(
            new Kept(
                fields[1],
                new Original(fields[2].equals("present"), parts[1].getBytes(ISO_8859_1))))
        : Optional.empty();
  }

  private byte[] onDisk(String name) throws IOException {
    return james.has(name) ? Files.readAllBytes(james.path(name)) : new byte[0];
  }

  private static String hash(byte[] content) {
    return Hashing.sha256().hashBytes(content).toString();
  }
}
