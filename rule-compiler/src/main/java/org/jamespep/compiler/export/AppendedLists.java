package org.jamespep.compiler.export;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jamespep.compiler.chain.Step;
import org.jamespep.mailets.Append;
import org.jamespep.mailets.store.ProtectedFiles;
import org.jamespep.matchers.IsIn;
import org.jamespep.matchers.list.ListKind;
import org.jamespep.matchers.text.Template;

/** Tells each {@code Append} how its file is read, so that a sender cannot list a pattern. */
final class AppendedLists {
  /** Stands for a reference or a date. No exported line has this character. */
  private static final String ANY = "\u0001";

  private record Writer(Template file, MailetElement element) {}

  private final List<IsIn> readers = new ArrayList<>();
  private final List<Writer> writers = new ArrayList<>();

  void note(Step.Pair pair, MailetElement element) {
    if (pair.matcher() instanceof IsIn test) {
      readers.add(test);
    }
    if (pair.mailet() instanceof Append append) {
      writers.add(new Writer(append.arguments().get(0), element));
    }
  }

  /** Of several ways to read a file, the one in which most characters are special counts. */
  void markWriters() {
    for (Writer writer : writers) {
      Stream.of(ListKind.REGEX, ListKind.WILDCARD, ListKind.IPLIST, ListKind.LITERAL)
          .filter(kind -> isRead(writer.file(), kind))
          .findFirst()
          .ifPresent(kind -> writer.element().with("readAs", kind.name().toLowerCase(Locale.ROOT)));
    }
  }

  private boolean isRead(Template file, ListKind kind) {
    String written = outline(file);
    return readers.stream()
        .filter(test -> test.kind() == kind)
        .map(test -> outline(test.value()))
        .anyMatch(read -> covers(read, written) || covers(written, read));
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
