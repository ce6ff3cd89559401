package org.jamespep.compiler.importing.thunderbird;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jamespep.compiler.importing.model.Impact;
import org.jamespep.compiler.importing.model.Node;
import org.jamespep.compiler.importing.model.Phrase;
import org.jamespep.compiler.importing.model.Source;
import org.jamespep.compiler.importing.model.Untranslatable;
import org.jamespep.compiler.importing.model.Workspace;
import org.jamespep.mailets.delivery.ImapFlags;

/** Translates what filters do. */
final class Actions {
  private static final String COPY = "copy to folder";
  private static final String MOVE = "move to folder";
  private static final String DELETE = "delete";
  static final String STOP = "stop execution";

  private final Workspace workspace;
  private final Set<String> accounts = new HashSet<>();

  Actions(Workspace workspace) {
    this.workspace = workspace;
  }

  /** Thunderbird copies after the other actions, then moves or deletes, and stops last. */
  List<Node> of(List<Filter.Action> actions) {
    List<Node> nodes = new ArrayList<>();
    for (Filter.Action action :
        actions.stream().sorted(Comparator.comparingInt(Actions::turn)).toList()) {
      try {
        nodes.addAll(translate(action));
      } catch (Untranslatable e) {
        nodes.add(new Node.LeftOut(action.source(), e.reason(), Impact.STORES));
      }
      if (ends(action)) {
        nodes.add(new Node.Stop(action.source()));
        break;
      }
    }
    return nodes;
  }

  private static int turn(Filter.Action action) {
    return Map.of(COPY, 1, MOVE, 2, DELETE, 2, STOP, 3).getOrDefault(action.name(), 0);
  }

  private static boolean ends(Filter.Action action) {
    return Set.of(MOVE, DELETE, STOP).contains(action.name());
  }

  private List<Node> translate(Filter.Action action) throws Untranslatable {
    Source source = action.source();
    return switch (action.name()) {
      case COPY -> List.of(Node.fileInto(source, Phrase.of(folder(action).name()), true));
      case MOVE -> List.of(move(source, folder(action)));
      case DELETE -> List.of(move(source, new FolderUri("", "Trash")));
      case "mark read" -> List.of(Node.addFlag(source, "read"));
      case "mark flagged" -> List.of(Node.addFlag(source, "flagged"));
      case "addtag" -> List.of(Node.addFlag(source, ImapFlags.wordForKeyword(action.value())));
      case "label" ->
          action.value().equals("0")
              ? List.of()
              : List.of(Node.addFlag(source, "$label" + action.value()));
      case "mark unread" ->
          List.of(
              Node.act(
                  source, Impact.REMOVES_FLAGS, Set.of("flags"), "removeflag", Phrase.of("read")));
      case "junkscore" -> {
        workspace.approximateOnce(
            source, "the junk status becomes the keyword Junk or NonJunk, and moves nothing");
        yield List.of(Node.addFlag(source, action.value().equals("100") ? "Junk" : "NonJunk"));
      }
      case "change priority" -> List.of(priority(action));
      case "forward" -> {
        workspace.approximateOnce(
            source, "the message is sent on as it is, not inside a new one from you");
        yield List.of(Node.forward(source, Phrase.of(action.value()), true));
      }
      case STOP, "leave on pop3 server", "fetch body from pop3server" -> List.of();
      case "reply" ->
          List.of(
              new Node.LeftOut(source, "the text of a template is not in the file", Impact.SENDS));
      case "ignore thread", "ignore subthread", "watch thread", "delete from pop3 server" ->
          List.of(
              new Node.LeftOut(
                  source, "PEP has no action like \"" + action.name() + '"', Impact.OTHER));
      default ->
          List.of(
              new Node.LeftOut(
                  source, "the action is an add-on's, or is not known", true, true, Set.of()));
    };
  }

  private FolderUri folder(Filter.Action action) throws Untranslatable {
    FolderUri folder = FolderUri.of(action.value());
    accounts.add(folder.account());
    if (accounts.size() > 1 || folder.account().startsWith("mailbox://nobody@")) {
      workspace.approximateOnce(
          action.source(),
          "local folders, and those of other accounts, become folders of this account");
    }
    if (folder.name().contains(".")) {
      workspace.approximateOnce(action.source(), "a dot in a folder's name starts a subfolder");
    }
    return folder;
  }

  /**
   * A move to the bin counts as dropping, so that it spares what a missing rule might have saved.
   */
  private static Node move(Source source, FolderUri folder) {
    Node move = Node.fileInto(source, Phrase.of(folder.name()), false);
    return folder.isBin() && move instanceof Node.Act act
        ? new Node.Act(source, Impact.DROPS, act.keyword(), act.parameters(), act.changes())
        : move;
  }

  private Node priority(Filter.Action action) {
    int level = Conditions.PRIORITIES.indexOf(action.value().toLowerCase(Locale.ROOT)) + 1;
    if (level == 0) {
      return new Node.LeftOut(
          action.source(), "\"" + action.value() + "\" is not a priority", Impact.OTHER);
    }
    workspace.approximateOnce(
        action.source(), "a new priority is written into the message, as X-Priority");
    return Node.act(
        action.source(),
        Impact.OTHER,
        Set.of("x-priority"),
        "setheader",
        Phrase.of("X-Priority"),
        Phrase.of(Integer.toString(level)));
  }
}
