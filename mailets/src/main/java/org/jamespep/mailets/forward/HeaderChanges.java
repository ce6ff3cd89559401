package org.jamespep.mailets.forward;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jamespep.Internal;
import org.jamespep.mailets.compose.HeaderText;
import org.jamespep.mailets.compose.Mailboxes;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.message.HeaderEdits;
import org.jamespep.matchers.message.MessageSource;
import org.jamespep.matchers.message.MessageView;

/** Headers to put in front of a message, and those to take out. All else stays byte for byte. */
public final class HeaderChanges {
  private static final Pattern FIELD_START = Pattern.compile("(?<=\n)(?![ \t])");

  private final StringBuilder added = new StringBuilder();
  private final List<Predicate<String>> removals = new ArrayList<>();

  private final Map<String, String> addedTexts = new HashMap<>();

  private HeaderEdits edits = HeaderEdits.NONE;

  /** Makes these edits first, so that the other changes overrule them. */
  @Internal
  public HeaderChanges after(HeaderEdits earlier) {
    edits = earlier;
    return this;
  }

  public HeaderChanges add(String name, String text) {
    addedTexts.putIfAbsent(name.toLowerCase(Locale.ROOT), text);
    return addEncoded(name, HeaderText.encode(name, text));
  }

  private HeaderChanges addEncoded(String name, String value) {
    added.append(name).append(": ").append(value).append("\r\n");
    return this;
  }

  /** As {@link #replace}, for a header that has one person. Their name may be any text. */
  @Internal
  public HeaderChanges replaceMailbox(String name, String person, String address) {
    return remove(name::equalsIgnoreCase).addEncoded(name, Mailboxes.one(name, person, address));
  }

  /** Adds a header in place of the message's own of that name. */
  public HeaderChanges replace(String name, String text) {
    return remove(name::equalsIgnoreCase).add(name, text);
  }

  /** Takes out the message's own headers whose names, in lower case, pass the test. */
  public HeaderChanges remove(Predicate<String> names) {
    removals.add(names);
    return this;
  }

  /** The text of the first header of this lower-case name once the changes are made, or nothing. */
  String valueAfter(String name, MessageView message) throws CannotTell {
    if (addedTexts.containsKey(name) || removals.stream().anyMatch(names -> names.test(name))) {
      return addedTexts.getOrDefault(name, "");
    }
    return edits.headersOf(message, name).stream()
        .findFirst()
        .map(header -> header.text().value())
        .orElse("");
  }

  String added() {
    return added.toString() + edits;
  }

  Forwarded applyTo(MessageSource source, String owner) {
    byte[] front = (Loops.HEADER + ": " + owner + "\r\n" + added).getBytes(UTF_8);
    boolean rewritesHead = !removals.isEmpty() || !edits.isEmpty();
    return new Forwarded(
        owner,
        out -> {
          out.write(front);
          if (rewritesHead) {
            out.write(remaining(edits.applyTo(source.head())).getBytes(ISO_8859_1));
          }
          try (InputStream rest = rewritesHead ? source.body() : source.open()) {
            rest.transferTo(out);
          }
        });
  }

  /** With the blank line that ends the head. */
  private String remaining(String head) {
    StringBuilder kept = new StringBuilder();
    for (String field : FIELD_START.split(head, -1)) {
      String name = field.split(":", 2)[0].strip().toLowerCase(Locale.ROOT);
      // Without the loop headers, two accounts could pass the message back and forth for ever.
      boolean stays =
          name.equalsIgnoreCase(Loops.HEADER) || removals.stream().noneMatch(r -> r.test(name));
      if (stays && !field.isEmpty()) {
        kept.append(field).append(field.endsWith("\n") ? "" : "\r\n");
      }
    }
    return kept.append("\r\n").toString();
  }
}
