package org.jamespep.mailets.store;

import java.util.Arrays;
import java.util.stream.Collectors;
import org.jamespep.matchers.text.Text;

/** The files of an account that no action may write, since they decide what happens to mail. */
public final class ProtectedFiles {
  private ProtectedFiles() {}

  /** Names are compared as a file system that ignores case would. */
  public static boolean covers(String name) {
    String first = normalized(name).split("/", -1)[0];
    return first.equals("mailrule")
        || first.startsWith("mailrule.")
        || first.equals(".quota")
        || first.equals(".junk")
        || first.startsWith(".pep");
  }

  /** One spelling for the names that may mean the same file. */
  public static String normalized(String name) {
    return Arrays.stream(Text.fold(name).split("/", -1))
        .filter(level -> !level.isEmpty() && !level.equals("."))
        .collect(Collectors.joining("/"));
  }
}
