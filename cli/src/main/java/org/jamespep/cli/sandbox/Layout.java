package org.jamespep.cli.sandbox;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The files of a sandbox. */
public record Layout(Path root) {
  public Layout {
    root = root.toAbsolutePath().normalize();
  }

  public Path credentials() {
    return root.resolve("credentials");
  }

  public Path accounts() {
    return root.resolve("accounts");
  }

  public Path account(String user) {
    return accounts().resolve(user);
  }

  public Path mailrule(String user) {
    return account(user).resolve("mailrule");
  }

  public Path global() {
    return root.resolve("global");
  }

  public Path filters() {
    return root.resolve("filters");
  }

  public Path outbox() {
    return root.resolve("outbox");
  }

  public Path log() {
    return root.resolve("james.log");
  }

  /** James's working directory, whose {@code conf} is rewritten at each start. */
  public Path james() {
    return root.resolve("james");
  }

  void create() throws IOException {
    if (Files.exists(root) && !Files.isDirectory(root)) {
      throw new SandboxException(root + " is not a folder");
    }
    for (Path folder : List.of(accounts(), global(), filters(), outbox(), james())) {
      Files.createDirectories(folder);
    }
  }
}
