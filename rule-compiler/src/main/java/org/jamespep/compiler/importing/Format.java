package org.jamespep.compiler.importing;

import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jamespep.Internal;
import org.jamespep.compiler.importing.gmail.Gmail;
import org.jamespep.compiler.importing.model.Imported;
import org.jamespep.compiler.importing.model.Node;
import org.jamespep.compiler.importing.model.Translation;
import org.jamespep.compiler.importing.model.Unreadable;
import org.jamespep.compiler.importing.model.Workspace;
import org.jamespep.compiler.importing.procmail.Procmail;
import org.jamespep.compiler.importing.sieve.Sieve;
import org.jamespep.compiler.importing.thunderbird.Thunderbird;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.text.Excerpt;

/** The table of the filters that can be imported. */
@Internal
@SuppressWarnings("ImmutableEnumChecker") // Readers have no state.
public enum Format {
  GMAIL(Gmail::claims, Gmail::read),
  THUNDERBIRD(Thunderbird::claims, Thunderbird::read),
  PROCMAIL(Procmail::claims, Procmail::read),

  /** Any file that no other row claims is taken for Sieve, so this is the last. */
  SIEVE(text -> true, Sieve::read);

  private interface Reader {
    List<Node> read(String file, String text, Workspace workspace) throws Unreadable;
  }

  private final Predicate<String> claims;
  private final Reader reader;

  Format(Predicate<String> claims, Reader reader) {
    this.claims = claims;
    this.reader = reader;
  }

  /** By what the file holds, whatever its name. */
  public static Format of(String text) {
    return Stream.of(values()).filter(format -> format.claims.test(text)).findFirst().orElse(SIEVE);
  }

  public static Format named(String word) throws BadSyntax {
    return Stream.of(values())
        .filter(format -> format.word().equalsIgnoreCase(word))
        .findFirst()
        .orElseThrow(
            () ->
                new BadSyntax(
                    "unknown format \""
                        + Excerpt.of(word, 80)
                        + "\"; the formats are "
                        + Stream.of(values())
                            .map(Format::word)
                            .sorted()
                            .collect(Collectors.joining(", "))));
  }

  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Runs nothing and writes nothing. The text is as {@link TextFile#decode} gives it. */
  public Imported translate(String file, String text, Workspace workspace) throws Unreadable {
    return Translation.of(file, reader.read(file, text, workspace), workspace);
  }
}
