package org.jamespep.james.ownfilters;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.jamespep.compiler.importing.jmap.JmapFilter;

/** Reads James's {@code Rules} by the names of its getters, as 3.8 and later versions have them. */
record RuleReader(RuleReader.FolderNames folderNames) {
  /** Gives nothing for a mailbox that is gone. */
  @FunctionalInterface
  interface FolderNames {
    Optional<String> of(String id) throws IOException;
  }

  List<JmapFilter> filters(Object rules) throws IOException, ReflectiveOperationException {
    List<JmapFilter> filters = new ArrayList<>();
    for (Object rule : (Collection<?>) get(rules, "getRules")) {
      filters.add(filter(rule));
    }
    return filters;
  }

  private JmapFilter filter(Object rule) throws IOException, ReflectiveOperationException {
    // On 3.8 a rule has one condition.
    Optional<?> group = ifAny(rule, "getConditionGroup");
    List<JmapFilter.Criterion> criteria = new ArrayList<>();
    for (Object each :
        group.isPresent()
            ? (Collection<?>) get(group.get(), "getConditions")
            : List.of(get(rule, "getCondition"))) {
      criteria.add(
          new JmapFilter.Criterion(
              get(get(each, "getField"), "asString").toString(),
              get(get(each, "getComparator"), "asString").toString(),
              get(each, "getValue").toString()));
    }
    boolean needsAll =
        group.isEmpty() || get(group.get(), "getConditionCombiner").toString().equals("AND");
    return new JmapFilter(
        get(rule, "getName").toString(), needsAll, criteria, action(get(rule, "getAction")));
  }

  private JmapFilter.Action action(Object action) throws IOException, ReflectiveOperationException {
    List<String> folders = new ArrayList<>();
    List<String> gone = new ArrayList<>();
    for (String id : texts(get(get(action, "getAppendInMailboxes"), "getMailboxIds"))) {
      folderNames.of(id).ifPresentOrElse(folders::add, () -> gone.add(id));
    }
    Optional<?> rejects = ifAny(action, "isReject");
    // Version 3.8, which has no reject, stores a message only in the last of its folders.
    if (rejects.isEmpty() && folders.size() > 1) {
      folders.subList(0, folders.size() - 1).clear();
    }
    Optional<?> moveTo = ifAny(action, "getMoveTo");
    if (moveTo.isPresent()) {
      folders.add(get(moveTo.get(), "getMailboxName").toString());
    }
    List<String> flags = new ArrayList<>();
    ifAny(action, "isMarkAsSeen").filter(Boolean.TRUE::equals).ifPresent(on -> flags.add("\\Seen"));
    ifAny(action, "isMarkAsImportant")
        .filter(Boolean.TRUE::equals)
        .ifPresent(on -> flags.add("\\Flagged"));
    Optional<?> forward = ifAny(action, "getForward");
    return new JmapFilter.Action(
        folders,
        gone,
        flags,
        ifAny(action, "getWithKeywords").map(RuleReader::texts).orElse(List.of()),
        rejects.filter(Boolean.TRUE::equals).isPresent(),
        forward.isPresent() ? texts(get(forward.get(), "getAddresses")) : List.of(),
        forward.isEmpty() || (Boolean) get(forward.get(), "isKeepACopy"));
  }

  private static List<String> texts(Object collection) {
    return ((Collection<?>) collection).stream().map(String::valueOf).toList();
  }

  private static Object get(Object owner, String getter) throws ReflectiveOperationException {
    return owner.getClass().getMethod(getter).invoke(owner);
  }

  /** Empty if this version has no such getter, or it gives an empty optional. */
  private static Optional<?> ifAny(Object owner, String getter)
      throws ReflectiveOperationException {
    try {
      Object value = get(owner, getter);
      return value instanceof Optional<?> optional ? optional : Optional.of(value);
    } catch (NoSuchMethodException earlierVersion) {
      return Optional.empty();
    }
  }
}
