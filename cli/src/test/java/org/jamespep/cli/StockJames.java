package org.jamespep.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jamespep.cli.sandbox.Build;
import org.jamespep.cli.sandbox.Setup;
import org.junit.jupiter.api.Assumptions;

/** A folder with the configuration of a James that has no PEP. */
record StockJames(Path root) {
  static StockJames in(Path folder, Setup.Delivery layout) throws IOException {
    if (!Files.exists(Build.root().resolve("james-conf/target/pep-james-3.9.jar"))
        && !"true".equals(System.getenv("CI"))) {
      System.err.println("SKIPPED: these tests need the drop-in JARs, which mvn verify builds");
      Assumptions.abort();
    }
    Path root = folder.resolve("james");
    new Setup(folder).delivery(layout).writeStockFiles(root);
    Files.createFile(
        Files.createDirectories(root.resolve("james-server-memory-app.lib"))
            .resolve("james-core-3.8.1.jar"));
    return new StockJames(root);
  }

  Path conf(String name) {
    return root.resolve("conf").resolve(name);
  }

  String read(String name) throws IOException {
    return Files.readString(conf(name), ISO_8859_1);
  }

  void edit(String name, String pattern, String replacement) throws IOException {
    assertThat(read(name)).containsPattern(pattern);
    Files.writeString(conf(name), read(name).replaceAll(pattern, replacement), ISO_8859_1);
  }

  Run pep(String command, Object... options) {
    return Run.pep(Stream.concat(Stream.of(command, root), Stream.of(options)).toArray());
  }

  /** Each file below a folder, with its content or, if it is large, its size. */
  Map<String, String> files(String folder) throws IOException {
    Map<String, String> files = new TreeMap<>();
    try (Stream<Path> all = Files.walk(root.resolve(folder))) {
      for (Path file : all.filter(Files::isRegularFile).toList()) {
        files.put(
            root.relativize(file).toString(),
            Files.size(file) > 100_000
                ? Files.size(file) + " " + Files.getLastModifiedTime(file)
                : Files.readString(file, ISO_8859_1));
      }
    }
    return files;
  }
}
