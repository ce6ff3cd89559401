package org.jamespep.compiler;

import java.util.Locale;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.text.Excerpt;

/**
 * An error or a warning about one line of a file.
 *
 * @param offset where the trouble starts in {@code source}, from 0
 * @param source the whole line
 */
public record Diagnostic(Severity severity, int line, int offset, String message, String source) {
  private static final int CONTEXT = 100;

  /** A line with an error does nothing; one with a warning runs as written. */
  public enum Severity {
    ERROR,
    WARNING
  }

  public static Diagnostic error(int line, String source, BadSyntax cause) {
    return new Diagnostic(Severity.ERROR, line, cause.offset(), cause.reason(), source);
  }

  public boolean isError() {
    return severity == Severity.ERROR;
  }

  /** In characters, from 1. */
  public int column() {
    return source.codePointCount(0, Math.min(offset, source.length())) + 1;
  }

  /** {@code file:line:column: error: message}, then the line, then a caret under the place. */
  public String render(String file) {
    int at = Math.min(offset, source.length());
    int start = Math.max(0, at - CONTEXT);
    int end = Math.min(source.length(), at + CONTEXT);
    String before = (start > 0 ? "…" : "") + visible(source.substring(start, at));
    String after = visible(source.substring(at, end)) + (end < source.length() ? "…" : "");
    return "%s:%d:%d: %s: %s\n  %s\n  %s^"
        .formatted(
            file,
            line,
            column(),
            severity.name().toLowerCase(Locale.ROOT),
            Excerpt.of(message, 500),
            before + after,
            before.replaceAll("\\p{M}", "").replaceAll("[^\\t]", " "));
  }

  private static String visible(String text) {
    return text.replaceAll("[\\p{Cc}&&[^\\t]]", "?");
  }
}
