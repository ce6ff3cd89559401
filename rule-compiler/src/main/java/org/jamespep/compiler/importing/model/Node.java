package org.jamespep.compiler.importing.model;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.Set;
import org.jamespep.Internal;
import org.jamespep.compiler.Diagnostic;
import org.jamespep.compiler.chain.ChainCompiler;
import org.jamespep.compiler.run.RuleFinder;

/**
 * A statement of an imported filter. As in Sieve, the filter goes on after an action until a {@link
 * Stop}, and a message that no action has taken from the inbox stays there.
 */
@Internal
public sealed interface Node {
  /** Each line becomes a comment. With no text, it is a blank line. */
  record Comment(String text) implements Node {}

  /** A line that has no condition wherever it stands, such as {@code enable keepsave}. */
  record Command(String line) implements Node {}

  /** The first branch whose condition is true runs. */
  record If(List<Branch> branches) implements Node {
    public If(Source source, Condition condition, List<Node> body) {
      this(List.of(new Branch(source, condition, body)));
    }
  }

  /** The source is its head, without the body. */
  record Branch(Source source, Condition condition, List<Node> body) {}

  record Stop(Source source) implements Node {}

  /**
   * An action of PEP's. {@link #act} makes one.
   *
   * @param parameters as the rule has them
   * @param changes the variables, headers or values that later tests see otherwise, in lower case
   */
  record Act(Source source, Impact impact, String keyword, String parameters, Set<String> changes)
      implements Node {}

  /**
   * Something that cannot be carried over, and what it might have done.
   *
   * @param mayPreserve whether it might have stored the message or sent it on
   * @param changes as for an {@link Act}; {@code *} stands for anything
   */
  record LeftOut(
      Source source, String reason, boolean mayPreserve, boolean mayStop, Set<String> changes)
      implements Node {
    public LeftOut(Source source, String reason, Impact impact) {
      this(source, reason, impact.preserves(), false, Set.of());
    }
  }

  static Node act(Source source, Impact impact, String keyword, Phrase... parameters) {
    return act(source, impact, Set.of(), keyword, parameters);
  }

  /** It is left out if PEP would refuse it. */
  static Node act(
      Source source, Impact impact, Set<String> changes, String keyword, Phrase... parameters) {
    try {
      StringBuilder text = new StringBuilder();
      for (Phrase parameter : parameters) {
        boolean isPlace = impact.preserves() && text.isEmpty();
        text.append(isPlace ? " to " : " ").append(parameter.inRule());
      }
      byte[] line = (keyword + " if true" + text).getBytes(UTF_8);
      List<Diagnostic> errors = ChainCompiler.READER.read(RuleFinder.MAILRULE, line).errors();
      if (!errors.isEmpty()) {
        throw new Untranslatable(errors.get(0).message());
      }
      return new Act(source, impact, keyword, text.toString(), changes);
    } catch (Untranslatable e) {
      return new LeftOut(source, e.reason(), impact.preserves(), false, changes);
    }
  }

  /** The name is taken as it is, with no date codes. */
  static Node fileInto(Source source, Phrase folder, boolean asCopy) {
    Impact impact = asCopy ? Impact.STORES_COPY : Impact.STORES;
    return folder.pieces().stream().anyMatch(piece -> piece.text().contains("%"))
        ? new LeftOut(source, "a folder's name cannot have a %", impact)
        : act(source, impact, asCopy ? "foldercopy" : "move", folder);
  }

  static Node keep(Source source) {
    return act(source, Impact.STORES, "keep");
  }

  static Node discard(Source source) {
    return act(source, Impact.DROPS, "delete");
  }

  static Node forward(Source source, Phrase address, boolean asCopy) {
    return act(
        source,
        asCopy ? Impact.FORWARDS_COPY : Impact.FORWARDS,
        asCopy ? "copy" : "forward",
        address);
  }

  /** The flag is one that {@code mark} takes. */
  static Node addFlag(Source source, String flag) {
    return act(source, Impact.ADDS_FLAG, Set.of("flags"), "addflag", Phrase.of(flag));
  }
}
