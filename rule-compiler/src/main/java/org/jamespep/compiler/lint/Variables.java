package org.jamespep.compiler.lint;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jamespep.compiler.chain.Step;
import org.jamespep.mailets.Assignment;
import org.jamespep.matchers.field.Fields;
import org.jamespep.matchers.text.Template;

/** The variables that the rules set, with the values of those that only ever get one. */
final class Variables {
  private static final Pattern CLIPPED = Pattern.compile("\\{\\d++\\h");
  private static final int LONGEST_VALUE = 1000;

  private final Map<String, Optional<String>> values = new HashMap<>();

  Variables(List<Step.Pair> pairs) {
    Map<String, Template> only = new LinkedHashMap<>();
    Set<String> changing = new HashSet<>();
    for (Step.Pair pair : pairs) {
      if (pair.mailet().assignment().orElse(null) instanceof Assignment.OfVariable variable) {
        String name = variable.name().source().toLowerCase(Locale.ROOT);
        Template value = variable.value().orElse(null);
        Template earlier = value == null ? null : only.putIfAbsent(name, value);
        if (value == null || (earlier != null && !earlier.source().equals(value.source()))) {
          changing.add(name);
        }
      }
    }
    changing.forEach(name -> values.put(name, Optional.empty()));
    only.forEach(
        (name, value) ->
            values.put(
                name,
                changing.contains(name)
                    ? Optional.empty()
                    : text(value).filter(text -> text.length() <= LONGEST_VALUE)));
  }

  /** In lower case. */
  Set<String> names() {
    return values.keySet();
  }

  /** The value of a variable that only ever gets one. */
  Optional<String> fixed(String name) {
    return values.getOrDefault(name.toLowerCase(Locale.ROOT), Optional.empty());
  }

  /** The text, if it is the same at every delivery. */
  Optional<String> text(Template template) {
    List<Optional<String>> pieces = pieces(template, false);
    return pieces.stream().allMatch(Optional::isPresent)
        ? Optional.of(pieces.stream().flatMap(Optional::stream).collect(Collectors.joining()))
        : Optional.empty();
  }

  /** The fixed parts of a file's name, split where it varies. A name that never varies has one. */
  List<String> knownStretches(Template name) {
    List<String> stretches = new ArrayList<>();
    StringBuilder stretch = new StringBuilder();
    for (Optional<String> piece : pieces(name, true)) {
      if (piece.isPresent()) {
        stretch.append(piece.get());
      } else {
        stretches.add(stretch.toString());
        stretch.setLength(0);
      }
    }
    stretches.add(stretch.toString());
    return stretches.stream().flatMap(text -> Arrays.stream(text.split("%[Ymd]", -1))).toList();
  }

  private List<Optional<String>> pieces(Template template, boolean isFileName) {
    boolean isClipped = CLIPPED.matcher(template.source()).find();
    Iterator<Fields> references = template.references().iterator();
    List<Optional<String>> pieces = new ArrayList<>();
    for (Template.Piece piece : template.pieces("")) {
      if (piece.expanded()) {
        pieces.add(
            fixed(references.next().source())
                .filter(text -> !isClipped)
                .map(text -> isFileName ? text.replace('/', '_').replace('\\', '_') : text));
      } else {
        pieces.add(Optional.of(piece.text()));
      }
    }
    return pieces;
  }
}
