package org.jamespep.compiler.run;

import java.util.Optional;
import org.jamespep.compiler.chain.Chain;
import org.jamespep.matchers.site.FileSource;

/**
 * A chain, with where it was found.
 *
 * @param name as the rules give it
 * @param identity the same for the same file under any name
 * @param author the folder of the other user or the parent who wrote it, if it is theirs
 */
public record RuleFile(
    String name, String identity, Chain chain, Origin origin, Optional<FileSource> author) {
  /** A file of the folder whose rules are run or checked. */
  public static RuleFile own(FileSource folder, String name, Chain chain) {
    return new RuleFile(name, folder.id() + "/" + name, chain, Origin.OWN, Optional.empty());
  }

  /** Whose file it is. */
  public enum Origin {
    OWN,
    GLOBAL,
    PARENT,
    OTHER_USER
  }
}
