package org.jamespep.cli.dryrun;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jamespep.compiler.Diagnostic;
import org.jamespep.compiler.run.RuleFinder;
import org.jamespep.compiler.smtp.SmtpFilter;
import org.jamespep.james.disk.DiskFolder;
import org.jamespep.matchers.text.TextFile;

/** Tells the files of an SMTP filters folder from PEP rule files, and checks them. */
public final class FiltersOnDisk {
  private static final List<String> RULE_FILES = List.of("rules.MailRules", "rules.SMTPDebug");
  private static final List<String> BLOCK_FILES =
      List.of("rules.SubjectBlock", "rules.AttachmentBlock", "config.properties");

  private FiltersOnDisk() {}

  public static boolean isFolder(Path folder) {
    return RULE_FILES.stream().map(folder::resolve).anyMatch(Files::isRegularFile);
  }

  /** A name such as {@code rules.pep} or {@code lists.txt} may as well be a user's file. */
  public static boolean isFile(Path file) {
    String name = String.valueOf(file.getFileName());
    if (name.equals(RuleFinder.MAILRULE) || name.endsWith(".pep")) {
      return false;
    }
    Path folder = file.resolveSibling(".");
    return Stream.concat(RULE_FILES.stream(), BLOCK_FILES.stream()).anyMatch(name::startsWith)
        || isFolder(folder)
        || ((name.startsWith("lists.") || name.startsWith("filter."))
            && !Files.exists(folder.resolve(RuleFinder.MAILRULE)));
  }

  /** Hidden files belong to editors and to the server. */
  public static List<Path> filesIn(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .filter(Files::isRegularFile)
          .filter(file -> !String.valueOf(file.getFileName()).startsWith("."))
          .sorted()
          .toList();
    }
  }

  public static List<Diagnostic> check(Path file) throws IOException {
    String name = String.valueOf(file.getFileName());
    // A draft such as rules.MailRules.new is checked as what it will become.
    String kind = RULE_FILES.stream().filter(name::startsWith).findFirst().orElse(name);
    return SmtpFilter.check(
        kind,
        TextFile.lines(Files.readAllBytes(file)),
        DiskFolder.trusting(file.resolveSibling(".").normalize()).withoutWaiting());
  }
}
