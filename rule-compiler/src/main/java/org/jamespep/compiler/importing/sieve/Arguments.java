package org.jamespep.compiler.importing.sieve;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import org.jamespep.compiler.importing.model.Untranslatable;

/** The arguments of a call, sorted into its tags and the rest. */
final class Arguments {
  private final Call call;
  private final Map<String, Optional<Call.Argument>> tags = new HashMap<>();
  private final List<Call.Argument> rest = new ArrayList<>();

  /**
   * Takes the tags that it may have, with spaces between, and a {@code =} after each that takes a
   * value
   */
  Arguments(Call call, String known) throws Untranslatable {
    this.call = call;
    List<String> names = List.of(known.split(" ", -1));
    for (Iterator<Call.Argument> each = call.arguments().iterator(); each.hasNext(); ) {
      Call.Argument argument = each.next();
      if (!(argument instanceof Call.Tag tag)) {
        rest.add(argument);
      } else if (names.contains(tag.name())) {
        tags.put(tag.name(), Optional.empty());
      } else if (names.contains(tag.name() + "=") && each.hasNext()) {
        tags.put(tag.name(), Optional.of(each.next()));
      } else {
        throw new Untranslatable("PEP has nothing for :" + tag.name() + " in " + call.name());
      }
    }
  }

  /** Checks how many there are besides the tags. */
  Arguments counting(int least, int most) throws Untranslatable {
    if (rest.size() < least
        || rest.size() > most
        || !call.tests().isEmpty()
        || call.block().isPresent()) {
      throw malformed();
    }
    return this;
  }

  int count() {
    return rest.size();
  }

  boolean has(String tag) {
    return tags.containsKey(tag);
  }

  List<String> strings(int position) throws Untranslatable {
    return strings(rest.get(position));
  }

  String string(int position) throws Untranslatable {
    return only(strings(position));
  }

  long number(int position) throws Untranslatable {
    return number(rest.get(position));
  }

  /** None if the tag is not there. */
  List<String> strings(String tag) throws Untranslatable {
    return has(tag) ? strings(valueOf(tag)) : List.of();
  }

  Optional<String> string(String tag) throws Untranslatable {
    return has(tag) ? Optional.of(only(strings(tag))) : Optional.empty();
  }

  OptionalLong number(String tag) throws Untranslatable {
    return has(tag) ? OptionalLong.of(number(valueOf(tag))) : OptionalLong.empty();
  }

  private Call.Argument valueOf(String tag) throws Untranslatable {
    return tags.getOrDefault(tag, Optional.empty()).orElseThrow(this::malformed);
  }

  private List<String> strings(Call.Argument argument) throws Untranslatable {
    if (argument instanceof Call.Strings strings) {
      return strings.values();
    }
    throw malformed();
  }

  private long number(Call.Argument argument) throws Untranslatable {
    if (argument instanceof Call.Amount amount) {
      return amount.value();
    }
    throw malformed();
  }

  private String only(List<String> strings) throws Untranslatable {
    if (strings.size() != 1) {
      throw malformed();
    }
    return strings.get(0);
  }

  private Untranslatable malformed() {
    return new Untranslatable("these are not the arguments that " + call.name() + " takes");
  }
}
