package org.jamespep.compiler.importing.model;

import org.jamespep.Internal;
import org.jamespep.matchers.text.Excerpt;

/** Something that was left out, or that was carried over only approximately. */
@Internal
public record Note(Source source, boolean leftOut, String reason) {
  public String render() {
    return "%s:%d: %s: %s"
        .formatted(
            Excerpt.of(source.file(), 200),
            source.line(),
            leftOut ? "left out" : "approximate",
            Excerpt.of(reason, 500));
  }
}
