package org.jamespep.compiler.export;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jamespep.compiler.chain.Step;
import org.jamespep.mailets.store.ProtectedFiles;
import org.jamespep.matchers.FileUse;
import org.jamespep.matchers.text.Template;

/** Tells each {@code Append} how its file is read, so that a sender cannot list a pattern. */
final class AppendedLists {
  /** Stands for a reference or a date. No exported line has this character. */
  private static final String ANY = "\u0001";

  private record Writer(Template file, MailetElement element) {}

  private final List<FileUse> readers = new ArrayList<>();
  private final List<Writer> writers = new ArrayList<>();

  void note(Step.Pair pair, MailetElement element) {
    for (FileUse use : pair.fileUses()) {
      if (use.kind() == FileUse.Kind.PATTERNS) {
        readers.add(use);
      } else if (use.kind() == FileUse.Kind.APPENDED_LINES) {
        writers.add(new Writer(use.name(), element));
      }
    }
  }

  void markWriters() {
    for (Writer writer : writers) {
      String written = outline(writer.file());
      FileUse.strictestListKind(
              readers.stream().filter(use -> mayBeSame(outline(use.name()), written)))
          .ifPresent(kind -> writer.element().with("readAs", kind.name().toLowerCase(Locale.ROOT)));
    }
  }

  private static boolean mayBeSame(String one, String other) {
    return covers(one, other) || covers(other, one);
  }

  private static String outline(Template name) {
    return ProtectedFiles.normalized(
        Template.join(name.pieces(ANY), text -> text).replaceAll("%[Ymd]", ANY));
  }

  private static boolean covers(String outline, String name) {
    return name.matches(
        Stream.of(outline.split(ANY, -1)).map(Pattern::quote).collect(Collectors.joining(".*")));
  }
}
