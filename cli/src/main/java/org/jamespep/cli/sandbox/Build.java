package org.jamespep.cli.sandbox;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Where Maven leaves what the sandbox runs. */
public final class Build {
  private Build() {}

  /** The project's root. This class comes from a JAR or a folder in {@code cli/target}. */
  public static Path root() {
    return location().resolve("../../..").normalize();
  }

  private static Path location() {
    try {
      return Path.of(Build.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }

  /** The drop-in JAR for James {@code 3.8} or {@code 3.9}. */
  public static Path dropInJar(String jamesVersion) throws IOException {
    String name = "pep-james-" + jamesVersion + ".jar";
    // In the archive, this class comes from lib/, beside james/.
    Path archived = location().resolve("../../james").resolve(name).normalize();
    return Files.isRegularFile(archived) ? archived : built("james-conf/target/" + name);
  }

  /** The class path of a module's dependencies. */
  public static String dependencies(String module) throws IOException {
    return Files.readString(built(module + "/target/classpath.txt")).strip();
  }

  static void requireCheckout() throws IOException {
    if (!Files.isRegularFile(root().resolve("sandbox-james/pom.xml"))) {
      throw new SandboxException(
          "serve and demo need a checkout of PEP's source, since the archive holds no James; run ./pep there");
    }
  }

  static Path built(String name) throws IOException {
    Path file = root().resolve(name);
    if (!Files.isRegularFile(file)) {
      throw new SandboxException(file + " is missing; build it with: mvn package -DskipTests");
    }
    return file;
  }
}
