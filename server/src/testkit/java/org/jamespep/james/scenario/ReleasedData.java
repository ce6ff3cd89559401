package org.jamespep.james.scenario;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.stream.Stream;

/** The files that release 0.1.0 wrote for {@link Scenario#ALICE}. */
public final class ReleasedData {
  /** Some minutes after they were written. */
  public static final Instant NOW = Instant.parse("2026-12-20T06:00:00Z");

  private ReleasedData() {}

  /** Copies the disk store, since a test changes it. */
  public static void copy(Path release, Path base) throws IOException {
    try (Stream<Path> all = Files.walk(release)) {
      for (Path file : all.filter(Files::isRegularFile).toList()) {
        Path copy = base.resolve(release.relativize(file));
        Files.createDirectories(copy.getParent());
        Files.copy(file, copy);
        // A file that is new and has no last newline would be watched for a second.
        Files.setLastModifiedTime(copy, FileTime.from(Instant.now().minusSeconds(60)));
      }
    }
  }

  /** A server with the gateways that the rules name, and on which nothing has expired. */
  public static Scenario scenario(Path base) {
    return new Scenario(base)
        .now(NOW)
        .setting("stateFolder", "pep-state")
        .setting("holdDeleted", "3650d")
        .setting("challengeLifetime", "3650d")
        .setting("pagers.radioworks.email", "{number}@sms.example")
        .setting("faxes.victoria.email", "{number}@fax.example");
  }
}
