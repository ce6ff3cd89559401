package org.jamespep.james.admin;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jamespep.compiler.Diagnostic;
import org.jamespep.james.disk.DiskFolder;
import org.jamespep.james.files.FileKind;
import org.jamespep.james.files.FileRole;
import org.jamespep.james.files.FileService;
import org.jamespep.james.files.FileTooLarge;
import org.jamespep.james.server.PepServer;
import org.jamespep.mailets.store.AccountFiles;
import org.jamespep.matchers.site.Account;
import org.jamespep.matchers.site.FileSource;
import org.jamespep.matchers.smtp.FilterFiles;

/** A folder that an admin looks after, with WebAdmin's answers and errors. */
record Folder(FileService files) {
  static Folder of(PepServer server, Account account) {
    return new Folder(FileService.ofAccount(server, account));
  }

  static Folder global(PepServer server) {
    return new Folder(
        FileService.ofGlobalFiles(
            server, server.settings().globalFiles().map(DiskFolder::trusting)));
  }

  static Folder filters(PepServer server) {
    return new Folder(FileService.ofSmtpFilters(server, filterFiles(server)));
  }

  static AccountFiles filterFiles(PepServer server) {
    FileSource source =
        server
            .filterFiles()
            .map(FilterFiles::source)
            .orElseThrow(() -> Refusals.notFound("PepRules has no filters folder"));
    return (AccountFiles) source;
  }

  /** Refuses a name that would leave its folder or reach PEP's own state. */
  static String checked(String name) {
    if (!FileService.isValidName(name)) {
      throw Refusals.invalid("Not the name of a file inside the folder");
    }
    if (FileService.isState(name)) {
      throw Refusals.invalid("Names that start with .pep are PEP's own");
    }
    return name;
  }

  List<Map<String, Object>> list() throws IOException {
    requireFolder();
    return files.list().stream()
        .<Map<String, Object>>map(
            file ->
                new TreeMap<>(
                    Map.of(
                        "name",
                        file.name(),
                        "size",
                        file.size(),
                        "modified",
                        file.modified().toString())))
        .toList();
  }

  InputStream open(String name) throws IOException {
    if (!exists(name)) {
      throw Refusals.notFound("No such file");
    }
    return files.open(name);
  }

  List<Diagnostic> checkAsRules(String name, byte[] content) {
    try {
      return files.check(name, content, FileRole.RULES);
    } catch (FileTooLarge e) {
      throw Refusals.invalid(String.valueOf(e.getMessage()));
    }
  }

  /**
   * Only errors in rules stop a write. A list with a bad line is still saved, since its other lines
   * work.
   */
  void write(String name, byte[] content, boolean asRules) throws IOException {
    requireFolder();
    try {
      files.checkWritable(name);
    } catch (IOException e) {
      throw Refusals.invalid("The file cannot be written", String.valueOf(e.getMessage()));
    }
    if (asRules || files.roles().of(name).kind() == FileKind.RULES) {
      List<String> errors =
          checkAsRules(name, content).stream()
              .filter(Diagnostic::isError)
              .map(error -> error.render(name))
              .toList();
      if (!errors.isEmpty()) {
        throw Refusals.invalid(
            "The file has errors, so it was not saved", String.join("\n", errors));
      }
    }
    files.change(name, Optional.of(content));
  }

  void delete(String name) throws IOException {
    requireFolder();
    files.change(name, Optional.empty());
  }

  private void requireFolder() {
    if (!files.hasFolder()) {
      throw Refusals.notFound("PepRules has no globalFiles folder");
    }
  }

  private boolean exists(String name) {
    try {
      return files.exists(name);
    } catch (IOException e) {
      throw Refusals.invalid("The file cannot be read", String.valueOf(e.getMessage()));
    }
  }
}
