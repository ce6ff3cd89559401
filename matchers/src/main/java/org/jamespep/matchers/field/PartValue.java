package org.jamespep.matchers.field;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.message.Header;
import org.jamespep.matchers.message.Part;
import org.jamespep.matchers.scope.Scope;
import org.jamespep.matchers.text.Text;

/** The names that mean one MIME part while a part rule looks at it. */
enum PartValue {
  MIMETYPE,
  FILENAME,
  ATTACHMENT,
  SIZE,
  HEADERS,
  BODY;

  private static final int BODY_START = 1024;

  static Optional<PartValue> named(String name) {
    return Arrays.stream(values()).filter(value -> value.name().equalsIgnoreCase(name)).findFirst();
  }

  /** The part's value inside a part rule, and the usual meaning of the name anywhere else. */
  Field hiding(Field usual, Pick pick) {
    return (scope, form) -> {
      Part part = scope.part();
      if (part == null || (this == SIZE && scope.memory().variable("size") != null)) {
        return usual.values(scope, form);
      }
      return pick.index() == 0 || this == ATTACHMENT ? of(part, scope, form) : List.of();
    };
  }

  private List<Text> of(Part part, Scope scope, Form form) throws CannotTell {
    return switch (this) {
      case MIMETYPE -> List.of(Text.of(part.mimeType()));
      case FILENAME, ATTACHMENT -> Attachments.namesOf(part, form).map(Text::of).toList();
      case SIZE -> List.of(Text.of(part.end() - part.bodyStart()));
      case HEADERS -> headers(part, form);
      case BODY ->
          form == Form.RAW
              ? List.of(undecoded(part, scope))
              : List.of(Text.of(part.text(BODY_START), Text.Kind.PROSE));
    };
  }

  /** All the headers as one text, and for a test also each by itself. */
  private static List<Text> headers(Part part, Form form) {
    List<String> lines = new ArrayList<>();
    for (Header header : part.headers()) {
      lines.add(header.name() + ": " + (form == Form.RAW ? header.raw() : header.text()).value());
    }
    List<Text> values = new ArrayList<>(List.of(Text.of(String.join("\n", lines))));
    if (form == Form.TESTED || form == Form.RAW) {
      lines.forEach(line -> values.add(Text.of(line)));
    }
    return values;
  }

  private static Text undecoded(Part part, Scope scope) throws CannotTell {
    try (InputStream in = scope.message().source().open()) {
      in.skipNBytes(part.bodyStart());
      int length = (int) Math.min(BODY_START, part.end() - part.bodyStart());
      return Text.of(new String(in.readNBytes(length), UTF_8));
    } catch (IOException e) {
      throw new CannotTell("the part cannot be read: " + e.getMessage());
    }
  }
}
