package org.jamespep.james.mailstore;

import java.util.List;
import java.util.stream.Stream;
import javax.inject.Inject;
import org.jamespep.Internal;
import org.jamespep.james.server.Feature;
import org.jamespep.james.server.FeatureModule;
import org.jamespep.james.settings.Setting;
import org.jamespep.mailets.XmlParameters;
import org.jamespep.mailets.delivery.Filing;
import org.jamespep.mailets.delivery.MailFolders;
import org.jamespep.mailets.delivery.UnwantedFolders;
import org.jamespep.matchers.BadSyntax;

/** The folders that mail programs use for junk, for deleted mail, for sent mail and for drafts. */
@Internal
public final class FolderRoles implements Feature, UnwantedFolders {
  record Names(List<String> junk, List<String> trash, List<String> sent, List<String> drafts) {}

  private final Names names;

  @Inject
  FolderRoles(Names names) {
    this.names = names;
  }

  public static Feature.Maker read(XmlParameters given) throws BadSyntax {
    return new FeatureModule<>(
            FolderRoles.class,
            new Names(
                Setting.JUNK_FOLDERS.read(given, FolderRoles::names),
                Setting.TRASH_FOLDERS.read(given, FolderRoles::names),
                Setting.SENT_FOLDERS.read(given, FolderRoles::names),
                Setting.DRAFT_FOLDERS.read(given, FolderRoles::names)))
        .serving(UnwantedFolders.class);
  }

  /** In the operator's order; never none. */
  public List<String> trashNames() {
    return names.trash();
  }

  /** Only commas part them, since a name may have spaces. */
  private static List<String> names(String text) throws BadSyntax {
    List<String> names =
        Stream.of(text.split(",", -1)).map(String::strip).filter(name -> !name.isEmpty()).toList();
    if (names.isEmpty() || names.stream().anyMatch(MailFolders.INBOX::equalsIgnoreCase)) {
      throw new BadSyntax(
          "expected the names of folders other than the inbox, with commas between");
    }
    return names;
  }

  public boolean isJunk(String folder) {
    return isIn(names.junk(), folder);
  }

  public boolean isTrash(String folder) {
    return isIn(names.trash(), folder);
  }

  @Override
  public boolean isUnwanted(String folder) {
    return isJunk(folder) || isTrash(folder);
  }

  public boolean isSent(String folder) {
    return isIn(names.sent(), folder);
  }

  public boolean isDrafts(String folder) {
    return isIn(names.drafts(), folder);
  }

  /** A subfolder has its parent's role. Some mail programs keep all folders below the inbox. */
  private static boolean isIn(List<String> names, String folder) {
    String plain = Filing.plain(folder) + "/";
    return names.stream()
        .map(name -> Filing.plain(name) + "/")
        .anyMatch(name -> plain.startsWith(name) || plain.startsWith("inbox/" + name));
  }
}
