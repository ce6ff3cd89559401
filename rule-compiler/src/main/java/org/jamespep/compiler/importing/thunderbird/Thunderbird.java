package org.jamespep.compiler.importing.thunderbird;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jamespep.Internal;
import org.jamespep.compiler.importing.model.Condition;
import org.jamespep.compiler.importing.model.Impact;
import org.jamespep.compiler.importing.model.Node;
import org.jamespep.compiler.importing.model.Source;
import org.jamespep.compiler.importing.model.Unreadable;
import org.jamespep.compiler.importing.model.Workspace;

/** Reads Thunderbird's filters, in the order in which it runs them on new mail. */
@Internal
public final class Thunderbird {
  private static final Pattern START =
      Pattern.compile(
          "\\s*+(?:version=\"\\d++\"\\s++(?:logging=|name=|\\z)|name=\".*+\\s++enabled=\")");

  // Bits of a filter's type.
  private static final int BEFORE_JUNK_CHECK = 0x1;
  private static final int AFTER_JUNK_CHECK = 0x20;
  private static final int PERIODIC = 0x100;

  private final Workspace workspace;
  private final Actions actions;
  private final List<Node> nodes = new ArrayList<>();

  private Thunderbird(Workspace workspace) {
    this.workspace = workspace;
    actions = new Actions(workspace);
  }

  public static boolean claims(String text) {
    return START.matcher(text).lookingAt();
  }

  public static List<Node> read(String file, String text, Workspace workspace) throws Unreadable {
    Thunderbird reader = new Thunderbird(workspace);
    List<Filter> filters = Filter.allIn(file, text);
    List<Filter> early = filters.stream().filter(each -> !isLate(each)).toList();
    List<Filter> late = filters.stream().filter(Thunderbird::isLate).toList();
    if (filters.stream().anyMatch(each -> each.isEnabled() && each.testsCustomHeader())) {
      reader.nodes.add(new Node.Command("enable allheaders"));
    }
    early.forEach(reader::add);
    late.forEach(reader::add);
    if (!late.isEmpty()) {
      early.stream()
          .filter(each -> each.isEnabled() && each.runsOn(BEFORE_JUNK_CHECK))
          .flatMap(each -> each.actions().stream())
          .filter(action -> action.name().equals(Actions.STOP))
          .forEach(
              stop ->
                  workspace.approximateOnce(
                      stop.source(), "a stop also ends the filters that ran after the junk check"));
    }
    return reader.nodes;
  }

  private static boolean isLate(Filter filter) {
    return filter.isEnabled()
        && filter.runsOn(AFTER_JUNK_CHECK)
        && !filter.runsOn(BEFORE_JUNK_CHECK);
  }

  private void add(Filter filter) {
    nodes.add(new Node.Comment(""));
    nodes.add(new Node.Comment(filter.name()));
    filter.setting("description").ifPresent(each -> nodes.add(new Node.Comment(each.value())));
    if (!filter.isEnabled()) {
      idle("Switched off:", filter);
    } else if (filter.runsOn(BEFORE_JUNK_CHECK | AFTER_JUNK_CHECK)) {
      Optional<Filter.Setting> condition = filter.setting("condition");
      Source source = condition.map(Filter.Setting::source).orElseGet(filter::source);
      Condition when =
          new Conditions(how -> workspace.approximateOnce(source, how))
              .of(condition.map(Filter.Setting::value).orElse(""));
      nodes.add(new Node.If(source, when, actions.of(filter.actions())));
    } else if (filter.runsOn(PERIODIC)) {
      nodes.add(
          new Node.LeftOut(
              filter.source(),
              "it runs from time to time on stored mail, and rules run on arrival",
              Impact.OTHER));
    } else {
      idle("Not run on new mail:", filter);
    }
  }

  private void idle(String why, Filter filter) {
    nodes.add(new Node.Comment(why + "\n" + filter.source().text().indent(3)));
  }
}
