package org.jamespep.mailets;

import java.io.IOException;
import java.util.List;
import org.jamespep.mailets.delivery.Refusal;
import org.jamespep.mailets.delivery.UserLog;
import org.jamespep.mailets.store.ProtectedFiles;
import org.jamespep.matchers.FileUse;
import org.jamespep.matchers.scope.Scope;
import org.jamespep.matchers.text.Template;

/**
 * Keeps a file name that comes from a reference, and so perhaps from a sender, off files that
 * matter.
 */
final class ReferencedName {
  private ReferencedName() {}

  static void check(FileUse.Kind use, Template written, String name, Scope scope)
      throws Refusal, IOException {
    if (use == FileUse.Kind.ADDRESSES || written.constant().isPresent()) {
      return;
    }
    String file = ProtectedFiles.normalized(name);
    if (file.equals(UserLog.FILE) || file.startsWith(UserLog.FILE + ".")) {
      throw refusal(name, "the log");
    }
    if (!use.isWritten() && ProtectedFiles.covers(name)) {
      throw refusal(name, "rules or settings");
    }
    // A rule that names a list just as the rule that reads it does, means that list.
    List<String> lists = scope.ruleFacts().namesAsList(name);
    boolean addsLines = use == FileUse.Kind.APPENDED_LINES || use == FileUse.Kind.EDITED_ADDRESSES;
    if (!lists.isEmpty() && !(addsLines && lists.contains(written.source()))) {
      throw refusal(name, "a list that the rules read");
    }
    // A name such as "away-{language}.txt" can only reach the replies that its author meant.
    boolean isAnyName = written.pieces("").stream().allMatch(Template.Piece::expanded);
    if ((use.isWritten() || isAnyName) && scope.site().globalFiles().version(name).isPresent()) {
      throw refusal(name, "a global file");
    }
  }

  private static Refusal refusal(String name, String what) {
    return new Refusal("a reference gave \"" + name + "\", which is the name of " + what);
  }
}
