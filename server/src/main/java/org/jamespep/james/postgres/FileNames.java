package org.jamespep.james.postgres;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.regex.Pattern;

/** The names that a folder on disk takes, so that an account can move there and back. */
final class FileNames {
  private static final Pattern RESERVED =
      Pattern.compile("(?i)\\.pep(/(journal|lock|drafts(/.*)?))?");
  private static final int LONGEST_PART_BYTES = 255;
  private static final int LONGEST_BYTES = 2000;

  private FileNames() {}

  static void check(String name) throws IOException {
    if (name.startsWith("/")) {
      throw new IOException("a file name must be relative");
    }
    if (name.codePoints().anyMatch(FileNames::isForbidden)) {
      throw new IOException("a file name cannot contain a control character or a backslash");
    }
    for (String part : name.split("/", -1)) {
      if (part.isEmpty() || part.equals(".") || part.equals("..")) {
        throw new IOException("no part of a file name may be empty, \".\" or \"..\"");
      }
      if (part.getBytes(UTF_8).length > LONGEST_PART_BYTES) {
        throw new IOException("the name is too long");
      }
    }
  }

  static void checkWritable(String name) throws IOException {
    check(name);
    if (RESERVED.matcher(name).matches()) {
      throw new IOException("the name is reserved");
    }
    if (name.getBytes(UTF_8).length > LONGEST_BYTES) {
      throw new IOException("the name is too long");
    }
  }

  private static boolean isForbidden(int c) {
    return c == '\\' || Character.isISOControl(c) || Character.getType(c) == Character.SURROGATE;
  }
}
