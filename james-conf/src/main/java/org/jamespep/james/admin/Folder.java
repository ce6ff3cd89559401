package org.jamespep.james.admin;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jamespep.compiler.Diagnostic;
import org.jamespep.compiler.smtp.SmtpFilter;
import org.jamespep.james.disk.DiskFolder;
import org.jamespep.james.server.PepServer;
import org.jamespep.mailets.store.AccountFiles;
import org.jamespep.mailets.store.Content;
import org.jamespep.mailets.store.ProtectedFiles;
import org.jamespep.matchers.site.Account;
import org.jamespep.matchers.site.FileSource;
import org.jamespep.matchers.smtp.FilterFiles;
import org.jamespep.matchers.text.TextFile;

/**
 * A folder that an admin looks after.
 *
 * @param readable what deliveries read, which for the global files includes the shipped ones
 */
record Folder(FileSource readable, Optional<AccountFiles> own, Check check) {
  /** Finds what is wrong with a file's content, knowing its kind by its name. */
  @FunctionalInterface
  interface Check {
    List<Diagnostic> of(String name, byte[] content, boolean asRules) throws IOException;
  }

  static Folder of(PepServer server, Account account) {
    AccountFiles files = server.filesOf(account);
    return new Folder(files, Optional.of(files), new RuleCheck(server, account, files));
  }

  static Folder global(PepServer server) {
    // An address that can have no folder, so that only global files are found.
    Account nobody = server.account("");
    return new Folder(
        server.globalFiles(),
        server.settings().globalFiles().map(DiskFolder::trusting),
        new RuleCheck(server, nobody, server.globalFiles()));
  }

  static Folder filters(PepServer server) {
    FileSource source =
        server
            .filterFiles()
            .map(FilterFiles::source)
            .orElseThrow(() -> Refusals.notFound("PepRules has no filters folder"));
    AccountFiles files = (AccountFiles) source;
    return new Folder(
        files,
        Optional.of(files),
        (name, content, asRules) -> SmtpFilter.check(name, TextFile.lines(content), files));
  }

  /** Refuses a name that would leave its folder or reach PEP's own state. */
  static String checked(String name) {
    for (String level : name.split("/", -1)) {
      if (level.isEmpty()
          || level.equals(".")
          || level.equals("..")
          || level.chars().anyMatch(c -> c == '\\' || Character.isISOControl(c))) {
        throw Refusals.invalid("Not the name of a file inside the folder");
      }
    }
    if (isState(name)) {
      throw Refusals.invalid("Names that start with .pep are PEP's own");
    }
    return name;
  }

  private static boolean isState(String name) {
    return ProtectedFiles.normalized(name).startsWith(".pep");
  }

  AccountFiles writable() {
    return own.orElseThrow(() -> Refusals.notFound("PepRules has no globalFiles folder"));
  }

  List<Map<String, Object>> list() throws IOException {
    List<Map<String, Object>> rows = new ArrayList<>();
    for (AccountFiles.StoredFile file : writable().list("")) {
      if (!isState(file.name())) {
        rows.add(
            new TreeMap<>(
                Map.of(
                    "name",
                    file.name(),
                    "size",
                    file.size(),
                    "modified",
                    file.modified().toString())));
      }
    }
    return rows;
  }

  InputStream open(String name) throws IOException {
    if (!exists(name)) {
      throw Refusals.notFound("No such file");
    }
    return readable.open(name);
  }

  void write(String name, byte[] content, boolean asRules) throws IOException {
    AccountFiles files = writable();
    try {
      files.checkWritable(name);
    } catch (IOException e) {
      throw Refusals.invalid("The file cannot be written", String.valueOf(e.getMessage()));
    }
    List<String> errors =
        check.of(name, content, asRules).stream()
            .filter(Diagnostic::isError)
            .map(error -> error.render(name))
            .toList();
    if (!errors.isEmpty()) {
      throw Refusals.invalid("The file has errors, so it was not saved", String.join("\n", errors));
    }
    files.exclusively(
        () -> {
          files.replace(name, Content.of(content));
          return true;
        });
  }

  private boolean exists(String name) {
    try {
      return readable.version(name).isPresent();
    } catch (IOException e) {
      throw Refusals.invalid("The file cannot be read", String.valueOf(e.getMessage()));
    }
  }
}
