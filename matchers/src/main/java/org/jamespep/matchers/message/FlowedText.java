package org.jamespep.matchers.message;

/** Joins the lines that a sender has wrapped under {@code format=flowed} (RFC 3676). */
final class FlowedText {
  private FlowedText() {}

  /**
   * Lines end in LF. With {@code deleteSpace}, the space that marks a wrap is no part of the text.
   */
  static String join(String text, boolean deleteSpace) {
    StringBuilder joined = new StringBuilder(text.length());
    int openDepth = -1;
    for (String line : text.split("\n", -1)) {
      int depth = 0;
      while (line.startsWith(">", depth)) {
        depth++;
      }
      int start = line.startsWith(" ", depth) ? depth + 1 : depth;
      boolean isSignature = line.startsWith("-- ", start) && line.length() == start + 3;
      boolean continues = depth == openDepth && !isSignature;
      boolean flows = line.length() > start && line.endsWith(" ") && !isSignature;
      joined
          .append(continues ? "" : "\n")
          .append(
              line,
              continues || depth == 0 ? start : 0,
              line.length() - (flows && deleteSpace ? 1 : 0));
      openDepth = flows ? depth : -1;
    }
    return joined.substring(1);
  }
}
