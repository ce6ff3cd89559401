package org.jamespep.cli.install;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Whether James runs on a Java that can load PEP. */
record JvmChecks(JamesFolder james, Optional<Path> named) implements Doctor.Checks {
  private static final int OLDEST = 17;
  private static final Pattern VERSION =
      Pattern.compile("(?:JAVA_VERSION=|version )\"(?:1\\.)?(\\d{1,3})");
  private static final Pattern CONTAINER_FILE =
      Pattern.compile("Dockerfile|(docker-)?compose.*\\.ya?ml");
  private static final Pattern IMAGE = Pattern.compile("(?im)^\\s*(FROM|image:)\\s+\\S+");
  private static final Pattern IMAGE_38 = Pattern.compile("apache/james:\\S*3\\.8\\b");

  @Override
  public void addTo(List<Finding> findings) throws IOException {
    Optional<Path> java = named.or(this::running);
    if (java.isPresent()) {
      int version = versionOf(java.get());
      if (version < OLDEST) {
        findings.add(
            Finding.error(
                java.get().toString(),
                "this is Java " + version + ", on which James does not start with PEP",
                "Run James on Java " + OLDEST + " or later."));
      }
    } else if (!addOldImages(findings) && !james.version().equals(Optional.of("3.9"))) {
      findings.add(
          Finding.note(
              james.root().toString(),
              "no James is running from here, so its Java is not checked",
              "PEP needs Java "
                  + OLDEST
                  + ", and James's own 3.8 images have 11. --java names the one to check."));
    }
  }

  private Optional<Path> running() {
    return ProcessHandle.allProcesses()
        .filter(this::isThisJames)
        .flatMap(process -> process.info().command().stream())
        .map(Path::of)
        .filter(java -> Files.isReadable(releaseFileOf(java)))
        .findFirst();
  }

  /** Only Linux can tell. Java's own list of arguments is empty for a long command line. */
  private boolean isThisJames(ProcessHandle process) {
    String option = "-Dworking.directory=";
    Path facts = Path.of("/proc", Long.toString(process.pid()));
    try {
      for (String argument :
          new String(Files.readAllBytes(facts.resolve("cmdline")), UTF_8).split("\0", -1)) {
        if (argument.startsWith(option)) {
          return Files.isSameFile(
              facts.resolve("cwd").resolve(argument.substring(option.length())), james.root());
        }
      }
    } catch (IOException | InvalidPathException ignored) {
      // It is another user's process, or its folder is gone.
    }
    return false;
  }

  /** Only a program that the operator has named is ever run. */
  private int versionOf(Path java) throws IOException {
    Path program = (Files.isDirectory(java) ? java.resolve("bin/java") : java).toRealPath();
    String text;
    if (Files.isReadable(releaseFileOf(program)) || named.isEmpty()) {
      text = Files.readString(releaseFileOf(program), ISO_8859_1);
    } else {
      Process process =
          new ProcessBuilder(program.toString(), "-version").redirectErrorStream(true).start();
      process.getOutputStream().close();
      text = new String(process.getInputStream().readNBytes(4096), ISO_8859_1);
    }
    Matcher version = VERSION.matcher(text);
    if (!version.find()) {
      throw new IOException(java + ": it does not say which Java it is");
    }
    return Integer.parseInt(version.group(1));
  }

  private static Path releaseFileOf(Path java) {
    return java.resolve("../../release").normalize();
  }

  private boolean addOldImages(List<Finding> findings) throws IOException {
    int before = findings.size();
    for (Path path : JamesFolder.filesBelow(james.root(), 1)) {
      if (CONTAINER_FILE.matcher(String.valueOf(path.getFileName())).matches()) {
        ConfFile file = new ConfFile(james.show(path), Files.readAllBytes(path));
        var images = IMAGE.matcher(file.text()).results().toList();
        for (int i = 0; i < images.size(); i++) {
          // Of a Dockerfile's stages, only the last one runs.
          boolean runs = i == images.size() - 1 || !images.get(i).group(1).equalsIgnoreCase("FROM");
          if (runs && IMAGE_38.matcher(images.get(i).group()).find()) {
            findings.add(
                Finding.error(
                    file.placeOf(images.get(i).end()),
                    "James's own 3.8 images run Java 11, on which James does not start with PEP",
                    "Use an image of James 3.9, or build one with Java " + OLDEST + "."));
          }
        }
      }
    }
    return findings.size() > before;
  }
}
