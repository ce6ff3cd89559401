package org.jamespep.matchers;

import java.io.IOException;
import java.util.Optional;
import org.jamespep.Internal;
import org.jamespep.matchers.dns.Authentication;
import org.jamespep.matchers.list.KnownList;
import org.jamespep.matchers.scope.Envelope;
import org.jamespep.matchers.scope.Scope;
import org.jamespep.matchers.site.Account;
import org.jamespep.matchers.site.Site;
import org.jamespep.matchers.text.Words;

/**
 * {@code known}: the From address is on the user's {@link KnownList}, and is neither their own nor
 * failing DMARC.
 */
public final class IsKnown extends PepMatcher {
  @Override
  public void read(Words condition) {}

  @Override
  protected Verdict evaluate(Scope scope) {
    try {
      return Verdict.of(isTrueIn(scope));
    } catch (CannotTell e) {
      return Verdict.untold(e);
    }
  }

  /** It asks DNS only about a sender who is on the list. */
  @Internal
  public static boolean isTrueIn(Scope scope) throws CannotTell {
    Optional<String> author = KnownList.authorOf(scope.message());
    Optional<String> key = author.flatMap(KnownList::keyOf);
    try {
      return key.isPresent()
          && KnownList.in(scope.account().files(), scope.site()).covers(key.get())
          && !isOwn(scope.site(), scope.account(), author.orElseThrow())
          && !isBorrowed(scope, author.orElseThrow())
          && !Authentication.failsDmarc(scope);
    } catch (IOException e) {
      throw new CannotTell("cannot tell whether the sender is known: " + e.getMessage());
    }
  }

  /** DMARC does not judge a user who has logged in, but the server knows their addresses. */
  private static boolean isBorrowed(Scope scope, String author) throws IOException {
    Optional<String> login = scope.arrival().mail().flatMap(Envelope::loginOf);
    if (login.isEmpty()) {
      return false;
    }
    // Without virtual hosting a login has no domain, and any of the server's will do.
    String own = scope.account().address();
    String user =
        login.get().contains("@") ? login.get() : login.get() + own.substring(own.lastIndexOf('@'));
    return !isOwn(scope.site(), scope.site().account(user), author);
  }

  /** Whether it is the account's address or alias, in any spelling that the list takes for it. */
  @Internal
  public static boolean isOwn(Site site, Account account, String address) throws IOException {
    Optional<String> plain = KnownList.plain(address);
    return plain.isPresent() && site.isAddressOf(account, plain.get());
  }
}
