package org.jamespep.cli.install;

import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jamespep.Internal;

/** The folder that holds James's {@code conf/}. Edits stay in memory until a plan writes them. */
@Internal
public final class JamesFolder {
  static final String MAILETS = "mailetcontainer.xml";
  static final String SMTP = "smtpserver.xml";
  static final String LMTP = "lmtpserver.xml";
  static final String LOGBACK = "logback.xml";
  static final String WEBADMIN = "webadmin.properties";
  static final String HEALTH = "healthcheck.properties";

  /** Every file that PEP has entries in. */
  static final List<String> FILES = List.of(MAILETS, SMTP, LMTP, LOGBACK, WEBADMIN, HEALTH);

  private static final Pattern JAMES_JAR =
      Pattern.compile("james-(?:core|server-core)-(\\d{1,3})\\.(\\d{1,3})\\b.*\\.jar");

  private final Path root;
  private final Map<String, ConfFile> files = new HashMap<>();

  public JamesFolder(Path root) throws IOException {
    this.root = root.toAbsolutePath().normalize();
    if (!Files.isRegularFile(path(MAILETS))) {
      throw new IOException(
          "there is no " + path(MAILETS) + "; name the folder that holds James's conf/");
    }
  }

  Path root() {
    return root;
  }

  Path path(String confFile) {
    return root.resolve("conf").resolve(confFile);
  }

  Path extensions() {
    return root.resolve("extensions-jars");
  }

  /** A path as the operator would write it from James's folder. */
  String show(Path path) {
    return (path.startsWith(root) ? root.relativize(path) : path).toString();
  }

  boolean has(String confFile) {
    return Files.exists(path(confFile));
  }

  /** It is empty if there is no such file. */
  ConfFile file(String name) throws IOException {
    if (!files.containsKey(name)) {
      pretend(name, has(name) ? Files.readAllBytes(path(name)) : new byte[0]);
    }
    return Objects.requireNonNull(files.get(name));
  }

  /** Edits go on from this content, in place of what is on disk. */
  void pretend(String name, byte[] content) throws IOException {
    files.put(name, new ConfFile(show(path(name)), content));
  }

  XmlFile mailets() throws IOException {
    return new XmlFile(file(MAILETS));
  }

  Optional<XmlFile> xml(String name) throws IOException {
    return has(name) ? Optional.of(new XmlFile(file(name))) : Optional.empty();
  }

  PropertiesFile properties(String name) throws IOException {
    return new PropertiesFile(file(name));
  }

  /** James loads every file below {@code extensions-jars/}, whatever its name. */
  List<PepJar> pepJars() throws IOException {
    List<PepJar> found = new ArrayList<>();
    for (Path file : filesBelow(extensions(), Integer.MAX_VALUE)) {
      PepJar.at(file).ifPresent(found::add);
    }
    return found;
  }

  /** Which of the drop-in JARs this James takes, if its own JARs or its configuration show that. */
  Optional<String> version() throws IOException {
    Set<String> found = new TreeSet<>();
    for (Path file : filesBelow(root, 2)) {
      Matcher name = JAMES_JAR.matcher(String.valueOf(file.getFileName()));
      if (name.matches() && !file.startsWith(extensions())) {
        int number = 1000 * Integer.parseInt(name.group(1)) + Integer.parseInt(name.group(2));
        if (number < 3008) {
          throw new IOException(show(file) + ": PEP needs James 3.8 or later");
        }
        found.add(number == 3008 ? "3.8" : "3.9");
      }
    }
    if (found.isEmpty()) {
      // James 3.8 has neither of these, and does not start with them.
      boolean newer =
          xml(SMTP).stream()
                  .anyMatch(
                      xml -> !xml.select("[coreHandlersPackage$=NoAuthCmdHandlerLoader]").isEmpty())
              || !mailets().select("errorRepository:containsOwn(postgres://)").isEmpty();
      return newer ? Optional.of("3.9") : Optional.empty();
    }
    return found.size() == 1 ? found.stream().findFirst() : Optional.empty();
  }

  /** Leaves out what cannot be read, such as another user's data. */
  static List<Path> filesBelow(Path folder, int depth) throws IOException {
    List<Path> found = new ArrayList<>();
    Files.walkFileTree(
        folder,
        Set.of(FileVisitOption.FOLLOW_LINKS),
        depth,
        new SimpleFileVisitor<>() {
          @Override
          public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
            if (attributes.isRegularFile()) {
              found.add(file);
            }
            return FileVisitResult.CONTINUE;
          }

          @Override
          public FileVisitResult visitFileFailed(Path file, IOException fault) {
            return FileVisitResult.CONTINUE;
          }
        });
    Collections.sort(found);
    return found;
  }
}
