package org.jamespep.cli.sandbox;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/** A sandbox's users: a file of {@code user password} lines that only its owner can read. */
final class Credentials {
  private static final List<String> FIRST_USERS =
      List.of("alice@example.test", "bob@example.test", "carol@example.test");
  private static final SecureRandom RANDOM = new SecureRandom();

  private final Path file;
  private final Map<String, String> passwords = new LinkedHashMap<>();

  Credentials(Path file) throws IOException {
    this.file = file;
    if (Files.exists(file)) {
      read();
    } else {
      FIRST_USERS.forEach(user -> passwords.put(user, newPassword()));
      write();
    }
  }

  List<String> users() {
    return List.copyOf(passwords.keySet());
  }

  String password(String user) {
    return Objects.requireNonNull(passwords.get(user), () -> "no such user: " + user);
  }

  void add(String user) throws IOException {
    put(user, newPassword(), "cannot add a user");
    write();
  }

  private void read() throws IOException {
    List<String> lines = Files.readAllLines(file);
    for (int i = 0; i < lines.size(); i++) {
      if (lines.get(i).isBlank()) {
        continue;
      }
      String place = file + ":" + (i + 1);
      String[] words = lines.get(i).strip().split("\\s+", 2);
      if (words.length < 2) {
        throw new SandboxException(place + ": expected \"user@domain password\"");
      }
      put(words[0].toLowerCase(Locale.ROOT), words[1], place);
    }
  }

  private void put(String user, String password, String place) throws SandboxException {
    // The address also names a folder.
    if (!user.matches("[^@/\\\\\\s]+@[^@/\\\\\\s]+")) {
      throw new SandboxException(place + ": \"" + user + "\" is not of the form user@domain");
    }
    if (passwords.putIfAbsent(user, password) != null) {
      throw new SandboxException(place + ": " + user + " is there already");
    }
  }

  private void write() throws IOException {
    Path next =
        Files.createTempFile(
            file.resolveSibling(""),
            "credentials",
            ".new",
            PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
    Files.write(next, users().stream().map(user -> user + " " + password(user)).toList());
    Files.move(next, file, StandardCopyOption.ATOMIC_MOVE);
  }

  private static String newPassword() {
    byte[] bytes = new byte[12];
    RANDOM.nextBytes(bytes);
    return HexFormat.of().formatHex(bytes);
  }
}
