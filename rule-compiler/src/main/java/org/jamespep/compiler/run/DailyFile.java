package org.jamespep.compiler.run;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.jamespep.Internal;
import org.jamespep.mailets.store.ProtectedFiles;
import org.jamespep.matchers.site.Account;
import org.jamespep.matchers.site.Site;

/** The rule file that runs over an account's stored mail each day. */
@Internal
public final class DailyFile {
  public static final String NAME = "mailrule.daily";

  private DailyFile() {}

  public static boolean isRunBy(RunOptions options) {
    return options.rules().filter(rules -> rules.name().equals(NAME)).isPresent();
  }

  /**
   * Why the account's file of this name is for deliveries, as it could be in 0.1.0. Such a file
   * never runs by itself.
   *
   * @param children the addresses whose parent the account is
   */
  public static Optional<String> otherUse(Site site, Account account, List<String> children)
      throws IOException {
    if (isIncluded(site, account, account, Optional.empty())) {
      return Optional.of("the rules for new mail include it");
    }
    for (String child : children) {
      if (child.startsWith("daily@")
          || isIncluded(site, account, site.account(child), Optional.of(account.address()))) {
        return Optional.of("it holds rules for the new mail of " + child);
      }
    }
    return Optional.empty();
  }

  /** Whether a delivery to the recipient may come to the owner's file, saved or not. */
  private static boolean isIncluded(
      Site site, Account owner, Account recipient, Optional<String> parent) throws IOException {
    RuleFinder finder = new RuleFinder(site, recipient);
    return finder.first(parent).stream()
        .flatMap(first -> new IncludeGraph(first, finder::included, site.limits()).files().stream())
        .filter(file -> file.author().orElse(recipient.files()).id().equals(owner.files().id()))
        .flatMap(file -> file.chain().includes().stream())
        .anyMatch(name -> ProtectedFiles.normalized(name).equals(NAME));
  }
}
