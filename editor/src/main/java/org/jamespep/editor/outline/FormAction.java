package org.jamespep.editor.outline;

import java.util.Locale;
import org.jamespep.Internal;
import org.jamespep.mailets.Actions;
import org.jamespep.mailets.Stopping;

/** The table of what the form can do with a message. */
@Internal
public enum FormAction {
  MOVE("Move to a folder", "move it to", ValueKind.FOLDER, "move", ""),
  COPY("Copy to a folder", "copy it to", ValueKind.FOLDER, "foldercopy", ""),
  READ("Mark as read", "mark it read", ValueKind.NONE, "mark", "read"),
  FLAG("Flag", "flag it", ValueKind.NONE, "mark", "flagged"),
  LABEL("Add a label", "label it", ValueKind.LABEL, "mark", ""),
  FORWARD_COPY("Forward, and keep it", "forward a copy to", ValueKind.TARGET, "copy", ""),
  FORWARD("Forward, and keep no copy", "forward it to", ValueKind.TARGET, "forward", ""),
  DELETE("Delete", "delete it", ValueKind.NONE, "delete", ""),
  KEEP("Keep in the inbox", "keep it in the inbox", ValueKind.NONE, "keep", "");

  private final String label;
  private final String words;
  private final ValueKind kind;
  private final String keyword;
  private final String flag;
  private final boolean stops;

  /**
   * @param words what a sentence says before the value
   * @param flag the word for the flag that it always sets, if it does
   */
  FormAction(String label, String words, ValueKind kind, String keyword, String flag) {
    this.label = label;
    this.words = words;
    this.kind = kind;
    this.keyword = keyword;
    this.flag = flag;
    this.stops = Actions.create(keyword).stopping() != Stopping.NEVER;
  }

  String id() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  String label() {
    return label;
  }

  String words() {
    return words;
  }

  ValueKind kind() {
    return kind;
  }

  String keyword() {
    return keyword;
  }

  /** The one keyword that its mailet goes by, of the several that may name it. */
  String mailet() {
    return Actions.create(keyword).keyword();
  }

  String flag() {
    return flag;
  }

  String placeholder() {
    return kind == ValueKind.TARGET ? "sam@example.org" : kind == ValueKind.LABEL ? "to-do" : "";
  }

  /** Whether it ends the rules, unless its line says to continue. */
  boolean stops() {
    return stops;
  }

  /** A rule's lines are in this order, so that the one that settles the message comes last. */
  int turn() {
    return !stops ? 0 : kind == ValueKind.TARGET ? 1 : 2;
  }

  boolean marks() {
    return this == READ || this == FLAG || this == LABEL;
  }

  /** Whether the message itself does not reach the mailbox. */
  boolean letsGo() {
    return this == FORWARD || this == DELETE;
  }
}
