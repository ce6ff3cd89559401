package org.jamespep.james.downloads;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLEncoder;

/** Makes a sender's file name fit to offer to a browser. */
final class DownloadName {
  private static final int LONGEST = 120;

  private DownloadName() {}

  /** No folders, controls or direction marks. A long name loses its start and keeps its type. */
  static String safe(String name) {
    String plain = name.replaceAll("[\\p{C}\\v/\\\\:*?\"<>|]", "_");
    int surplus = Math.max(0, plain.codePointCount(0, plain.length()) - LONGEST);
    String cut = plain.substring(plain.offsetByCodePoints(0, surplus));
    String trimmed = cut.replaceAll("^[. ]+|[. ]+$", "");
    return trimmed.isEmpty() ? "part" : trimmed;
  }

  /** The Content-Disposition of RFC 6266, for a name that is {@link #safe}. */
  static String disposition(String name) {
    return "attachment; filename=\""
        + name.replaceAll("[^\\w .()+,=-]", "_")
        + "\"; filename*=UTF-8''"
        + URLEncoder.encode(name, UTF_8).replace("+", "%20");
  }
}
