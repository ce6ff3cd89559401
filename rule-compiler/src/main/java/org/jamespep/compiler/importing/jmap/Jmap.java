package org.jamespep.compiler.importing.jmap;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import org.jamespep.Internal;
import org.jamespep.compiler.importing.model.Condition;
import org.jamespep.compiler.importing.model.Node;
import org.jamespep.compiler.importing.model.Phrase;
import org.jamespep.compiler.importing.model.Source;
import org.jamespep.compiler.importing.model.Workspace;

/**
 * Reads JMAP filters. James applies every filter that matches, in order, until one rejects the
 * message or forwards it with no copy. Flags add up, but a filter's keywords and folders replace
 * those of the filters before it. So the rules forward and reject, then flag, and then try the
 * folders from the last filter to the first.
 */
@Internal
public final class Jmap {
  private record Read(JmapFilter filter, Source source, Condition condition) {
    JmapFilter.Action action() {
      return filter.action();
    }
  }

  private final List<Node> nodes = new ArrayList<>();

  private Jmap() {}

  /** A note's line is the number of its filter. */
  public static List<Node> read(String file, List<JmapFilter> filters, Workspace workspace) {
    List<Read> all = new ArrayList<>();
    for (JmapFilter filter : filters) {
      Source source = new Source(file, all.size() + 1, describe(filter));
      all.add(new Read(filter, source, new Criteria(filter, source, workspace).condition()));
      noteFolders(filter.action(), source, workspace);
    }
    List<Read> keeping = all.stream().filter(read -> !read.action().drops()).toList();
    List<Read> lastFirst = new ArrayList<>(keeping);
    Collections.reverse(lastFirst);
    Jmap jmap = new Jmap();
    if (filters.stream()
        .flatMap(filter -> filter.criteria().stream())
        .anyMatch(each -> !each.field().equals("subject"))) {
      jmap.nodes.add(new Node.Command("enable allheaders"));
    }
    all.forEach(jmap::send);
    keeping.forEach(read -> jmap.add(read, flags(read, read.action().flags())));
    jmap.addKeywords(lastFirst);
    jmap.file(lastFirst.stream().filter(read -> !read.action().folders().isEmpty()).toList());
    return jmap.nodes;
  }

  private static String describe(JmapFilter filter) {
    return filter.name()
        + ": "
        + filter.criteria().stream()
            .map(each -> "%s %s \"%s\"".formatted(each.field(), each.comparator(), each.value()))
            .collect(Collectors.joining(filter.needsAll() ? " and " : " or "));
  }

  private static void noteFolders(JmapFilter.Action action, Source source, Workspace workspace) {
    for (String id : action.goneFolders()) {
      workspace.approximate(
          source, "the mailbox with the id " + id + " is gone, so no rule files mail there");
    }
    if (action.folders().stream().anyMatch(folder -> folder.contains("/"))) {
      workspace.approximate(source, "in PEP, a / in a folder's name starts a new level");
    }
  }

  private void send(Read read) {
    JmapFilter.Action action = read.action();
    List<String> targets = action.rejects() ? List.of() : action.forwards();
    List<Node> body = new ArrayList<>();
    for (String target : targets) {
      body.add(Node.forward(read.source(), Phrase.of(target), action.keepsCopy()));
    }
    if (action.drops()) {
      // James's reject tells nobody.
      if (targets.isEmpty()) {
        body.add(Node.discard(read.source()));
      }
      body.add(new Node.Stop(read.source()));
    }
    add(read, body);
  }

  private static List<Node> flags(Read read, List<String> flags) {
    return flags.stream().map(flag -> Node.addFlag(read.source(), flag)).toList();
  }

  private void addKeywords(List<Read> lastFirst) {
    List<Node.Branch> branches = new ArrayList<>();
    for (Read read : lastFirst) {
      if (!read.action().keywords().isEmpty()) {
        List<Node> body = new ArrayList<>(List.of(new Node.Comment(read.filter().name())));
        body.addAll(flags(read, read.action().keywords()));
        branches.add(new Node.Branch(read.source(), read.condition(), body));
      }
    }
    if (!branches.isEmpty()) {
      nodes.add(new Node.If(branches));
    }
  }

  private void file(List<Read> lastFirst) {
    if (lastFirst.size() > 1) {
      nodes.add(
          new Node.Comment(
              "In James the last filter that matches chooses the folder, so it comes first here."));
    }
    for (Read read : lastFirst) {
      List<Node> body = new ArrayList<>();
      for (String folder : read.action().folders()) {
        body.add(Node.fileInto(read.source(), Phrase.of(folder.replace('.', '/')), false));
      }
      body.add(new Node.Stop(read.source()));
      add(read, body);
    }
  }

  private void add(Read read, List<Node> body) {
    if (!body.isEmpty()) {
      nodes.add(new Node.Comment(read.filter().name()));
      nodes.add(new Node.If(read.source(), read.condition(), body));
    }
  }
}
