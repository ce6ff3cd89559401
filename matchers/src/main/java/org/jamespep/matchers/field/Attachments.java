package org.jamespep.matchers.field;

import java.util.List;
import java.util.stream.Stream;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.message.Part;
import org.jamespep.matchers.scope.Scope;
import org.jamespep.matchers.text.Text;

/** The values {@code attachment} and {@code realattachment}. One with no name has empty text. */
final class Attachments {
  private Attachments() {}

  /** Messages with no name come last, so that the first value is a name if there is any. */
  static List<Text> all(Scope scope, Form form) throws CannotTell {
    Stream<Text> nameless =
        scope.message().everyPart().stream()
            .filter(part -> part.isMessage() && part.filename().isEmpty())
            .map(Attachments::nameOf);
    return Stream.concat(scope.message().attachmentNames().stream(), nameless).toList();
  }

  /** In a part rule, only that part is looked at. */
  static List<Text> real(Scope scope, Form form) throws CannotTell {
    Part tested = scope.part();
    List<Part> parts = tested == null ? scope.message().everyPart() : List.of(tested);
    return parts.stream().filter(Part::isRealAttachment).map(Attachments::nameOf).toList();
  }

  private static Text nameOf(Part part) {
    return Text.of(part.filename().orElse(""));
  }

  /** A test tries every name that the part may be saved under. A count or a reference has one. */
  static Stream<String> namesOf(Part part, Form form) {
    return form.isSearched() ? part.possibleNames().stream() : part.filename().stream();
  }
}
