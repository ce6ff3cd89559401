package org.jamespep.james.signals;

import java.util.List;
import java.util.regex.Pattern;

/** Finds the hosts that links lead to. */
final class LinkHosts {
  private static final Pattern LINK =
      Pattern.compile(
          "(?i)(?:https?://(?:[^\\s/?#@<>\"'\\\\]{0,256}+@)?|(?<![\\w.-])(?=www\\.))"
              + "([\\p{L}\\p{N}._-]{0,252}[\\p{L}\\p{N}])");

  private LinkHosts() {}

  static List<String> in(String text) {
    return LINK.matcher(text).results().map(link -> link.group(1)).toList();
  }
}
