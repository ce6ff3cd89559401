package org.jamespep.cli.install;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Properties;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.jamespep.james.admin.Status;

/**
 * A drop-in JAR, whatever its name.
 *
 * @param james {@code 3.8} or {@code 3.9}
 */
record PepJar(Path path, String version, String james) {
  /** Empty for any other file. */
  static Optional<PepJar> at(Path path) throws IOException {
    try (ZipFile jar = new ZipFile(path.toFile())) {
      ZipEntry rules = jar.getEntry(entryOf(Entries.RULES));
      ZipEntry build = jar.getEntry(Status.VERSION_FILE);
      if (rules == null || build == null) {
        return Optional.empty();
      }
      Properties properties = new Properties();
      properties.load(jar.getInputStream(build));
      boolean jakarta =
          new String(jar.getInputStream(rules).readAllBytes(), ISO_8859_1).contains("jakarta/");
      return Optional.of(
          new PepJar(path, properties.getProperty("version", ""), jakarta ? "3.9" : "3.8"));
    } catch (ZipException notAJar) {
      return Optional.empty();
    }
  }

  boolean has(String className) throws IOException {
    try (ZipFile jar = new ZipFile(path.toFile())) {
      return jar.getEntry(entryOf(className)) != null;
    }
  }

  private static String entryOf(String className) {
    return className.replace('.', '/') + ".class";
  }
}
