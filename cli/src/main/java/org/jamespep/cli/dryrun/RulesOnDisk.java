package org.jamespep.cli.dryrun;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.jamespep.Internal;
import org.jamespep.compiler.chain.Chain;
import org.jamespep.compiler.chain.ChainCompiler;
import org.jamespep.matchers.site.Limit;
import org.jamespep.matchers.site.Limits;

/** Reads files that are named on the command line. */
public final class RulesOnDisk {
  private RulesOnDisk() {}

  public static Chain compile(Path file, Limits limits) throws IOException {
    return ChainCompiler.READER.read(file.toString(), read(file, limits), limits);
  }

  /** The account of a rule file for which none is named. */
  @Internal
  public static Path folderOf(Path file) {
    return file.toAbsolutePath().resolveSibling(".").normalize();
  }

  @Internal
  public static byte[] read(Path file, Limits limits) throws IOException {
    if (Files.size(file) > limits.get(Limit.RULE_FILE_BYTES)) {
      throw new IOException("it has more bytes than " + limits.describe(Limit.RULE_FILE_BYTES));
    }
    return Files.readAllBytes(file);
  }

  /** The JDK's own message for the two commonest faults is just the path again. */
  public static String complaint(Path file, IOException fault) {
    String cause = fault.getMessage();
    if (fault instanceof NoSuchFileException) {
      cause = "there is no such file";
    } else if (fault instanceof AccessDeniedException) {
      cause = "permission denied";
    }
    return file + ": cannot be read: " + cause;
  }
}
