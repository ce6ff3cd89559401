package org.jamespep.compiler.smtp;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.jamespep.compiler.Diagnostic;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.smtp.AttachmentBlock;
import org.jamespep.matchers.smtp.FilterDocument;
import org.jamespep.matchers.smtp.FilterFiles;
import org.jamespep.matchers.smtp.FilterFolder;
import org.jamespep.matchers.smtp.FilterFormat;
import org.jamespep.matchers.smtp.FilterLine;
import org.jamespep.matchers.smtp.FormConfig;
import org.jamespep.matchers.smtp.PhraseList;
import org.jamespep.matchers.smtp.SmtpRegex;

/** Finds the errors and warnings in one file of the filters folder. */
final class SmtpCheck {
  /** A string is matched too, so that a call inside one is passed over. */
  private static final Pattern LIST_USE =
      Pattern.compile(
          "(?i)\"(?:[^\"\\\\]++|\\\\.)*+\"|\\b(inblocklist)\\s*+\\(|\\b(?:inwordlist|wordcount)\\s*+\\(\\s*+\"([^\"$]*+)\"\\s*+,");

  private static final Pattern GROUP_USE = Pattern.compile("\\\\[0-9]");

  private SmtpCheck() {}

  static List<Diagnostic> of(String name, List<String> lines, FilterFiles files) {
    Optional<FilterFormat<?>> format = formatOf(name);
    if (format.isEmpty()) {
      return List.of(
          new Diagnostic(
              Diagnostic.Severity.WARNING,
              1,
              0,
              "the server does not read a file of this name",
              lines.isEmpty() ? "" : lines.get(0)));
    }
    Map<Integer, List<Diagnostic>> found = new TreeMap<>();
    if (format.get().equals(SmtpRuleFile.FORMAT)) {
      for (FilterLine line : FilterLine.of(lines)) {
        List<Diagnostic> warnings = new ArrayList<>(missingLists(line, files));
        looseRegex(name, line).ifPresent(warnings::add);
        found.put(line.number(), warnings);
      }
    }
    for (FilterLine.Rejected bad : format.get().parse(name, lines).rejected()) {
      found.put(
          bad.line().number(),
          List.of(Diagnostic.error(bad.line().number(), bad.line().source(), bad.cause())));
    }
    return found.values().stream().flatMap(List::stream).toList();
  }

  private static Optional<FilterFormat<?>> formatOf(String name) {
    if (name.equalsIgnoreCase(FilterFolder.MAIL_RULES)
        || name.equalsIgnoreCase(FilterFolder.DEBUG_RULES)) {
      return Optional.of(SmtpRuleFile.FORMAT);
    }
    if (name.equalsIgnoreCase(FilterFolder.ATTACHMENT_BLOCK)) {
      return Optional.of(AttachmentBlock.FORMAT);
    }
    if (name.equalsIgnoreCase(FilterFolder.CONFIG)) {
      return Optional.of(FormConfig.FORMAT);
    }
    if (FilterFolder.isList(name)) {
      return Optional.of(PhraseList.FORMAT);
    }
    return FilterFolder.isDocument(name) ? Optional.of(FilterDocument.FORMAT) : Optional.empty();
  }

  /** A rule that uses what it matched is looking for a part of the text on purpose. */
  private static Optional<Diagnostic> looseRegex(String file, FilterLine line) {
    try {
      return SmtpRule.parse(file, line).matcher() instanceof SmtpRegex regex
              && !GROUP_USE.matcher(line.source()).find()
          ? regex
              .doubt()
              .map(
                  doubt ->
                      new Diagnostic(
                          Diagnostic.Severity.WARNING,
                          line.number(),
                          doubt.offset(),
                          doubt.reason(),
                          line.source()))
          : Optional.empty();
    } catch (BadSyntax e) {
      // The line gets an error instead.
      return Optional.empty();
    }
  }

  private static List<Diagnostic> missingLists(FilterLine line, FilterFiles files) {
    List<Diagnostic> warnings = new ArrayList<>();
    java.util.regex.Matcher use = LIST_USE.matcher(line.source());
    while (use.find()) {
      String list = use.group(1) != null ? FilterFolder.SUBJECT_BLOCK : use.group(2);
      if (list != null) {
        trouble(list, files)
            .ifPresent(
                text ->
                    warnings.add(
                        new Diagnostic(
                            Diagnostic.Severity.WARNING,
                            line.number(),
                            use.start(),
                            text,
                            line.source())));
      }
    }
    return warnings;
  }

  private static Optional<String> trouble(String list, FilterFiles files) {
    try {
      return FilterFolder.isList(list)
              && files.names().list().stream().anyMatch(list::equalsIgnoreCase)
          ? Optional.empty()
          : Optional.of(SmtpProblems.noSuchList(list));
    } catch (IOException e) {
      return Optional.of("cannot read the filters folder: " + e.getMessage());
    }
  }
}
