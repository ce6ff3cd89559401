package org.jamespep.matchers.regex;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jamespep.matchers.BadSyntax;

/** The numbers and names of a pattern's capture groups. Group 0 is the whole pattern. */
final class Groups {
  private static final int MAX_SAME_NAME = 100;

  private final Map<Integer, Node> bodies = new HashMap<>();
  private final Set<Integer> shared = new HashSet<>();
  private final Map<String, Set<Integer>> numbers = new HashMap<>();
  private final Map<Integer, String> names = new HashMap<>();
  private int latest;
  private int count;

  int open() {
    count = Math.max(count, ++latest);
    return latest;
  }

  void close(int group, Node body) {
    if (bodies.putIfAbsent(group, body) != null) {
      shared.add(group);
    }
  }

  void name(int group, Node.GroupName name, boolean duplicatesAllowed) throws BadSyntax {
    String earlier = names.put(group, name.name());
    if (earlier != null && !earlier.equals(name.name())) {
      throw new BadSyntax("group " + group + " is already named " + earlier, name.offset());
    }
    Set<Integer> named = numbers.computeIfAbsent(name.name(), unused -> new LinkedHashSet<>());
    if (named.add(group) && named.size() > 1 && !duplicatesAllowed) {
      throw new BadSyntax("two groups are named " + name.name(), name.offset());
    }
    if (named.size() > MAX_SAME_NAME) {
      throw new BadSyntax("more than " + MAX_SAME_NAME + " groups share a name", name.offset());
    }
  }

  int latest() {
    return latest;
  }

  /** For {@code (?|…)}, whose branches each number their groups from the same start. */
  void continueFrom(int group) {
    latest = group;
  }

  int count() {
    return count;
  }

  /** The first group with this number. */
  Node body(int group) {
    return Objects.requireNonNull(bodies.get(group));
  }

  boolean isShared(int group) {
    return shared.contains(group);
  }

  boolean hasName(String name) {
    return numbers.containsKey(name);
  }

  /** The groups that are meant: one, unless {@code (?J)} let several share a name. */
  List<Integer> resolve(Node.GroupName target) throws BadSyntax {
    if (target.name().isEmpty()) {
      if (target.number() > count) {
        throw new BadSyntax("there is no group " + target.number(), target.offset());
      }
      return List.of(target.number());
    }
    Set<Integer> named = numbers.get(target.name());
    if (named == null) {
      throw new BadSyntax("there is no group named " + target.name(), target.offset());
    }
    return List.copyOf(named);
  }
}
