package org.jamespep.matchers.scope;

import java.io.IOException;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.apache.mailet.Attribute;
import org.apache.mailet.AttributeName;
import org.apache.mailet.AttributeValue;
import org.apache.mailet.Mail;
import org.jamespep.Internal;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.site.DeliveredIds;
import org.jspecify.annotations.Nullable;

/**
 * Whether one message is a duplicate for one account. All the tests and addresses of a delivery
 * share the answer.
 *
 * <p>Rules only read the {@link DeliveredIds}, and the id is taken as their outcome is committed.
 * No commit follows a matcher that stands by itself, so that takes the id at once.
 */
@Internal
public final class DuplicateCheck {
  /** On a mail for which a matcher that stands by itself may have taken the id. */
  private static final AttributeName TAKEN = AttributeName.of("org.jamespep.id-taken.v1");

  private static final Pattern BRACKETED = Pattern.compile("<[^<>]*+>");

  private boolean inRules;
  private boolean assumedFirst;
  private @Nullable Boolean answer;

  DuplicateCheck() {}

  public static DuplicateCheck of(Scope scope) {
    return scope.arrival().duplicateCheckFor(scope.account());
  }

  /** Rules that have the test are running. The id counts even if they do not come to ask. */
  public void expect() {
    inRules = true;
  }

  /** For mail that has been delivered already, and would be taken for a copy of itself. */
  public void assumeFirst() {
    answer = false;
    assumedFirst = true;
  }

  public boolean isAssumedFirst() {
    return assumedFirst;
  }

  public boolean ask(Scope scope) throws CannotTell, IOException {
    if (answer == null) {
      Optional<String> id = idOf(scope);
      answer = id.isPresent() && isTaken(scope, id.get());
    }
    return answer;
  }

  private boolean isTaken(Scope scope, String id) throws IOException {
    Optional<Mail> mail = scope.arrival().mail();
    if (inRules || mail.isEmpty()) {
      return ids(scope).isTaken(scope, id);
    }
    mail.get().setAttribute(new Attribute(TAKEN, AttributeValue.of(true)));
    return !ids(scope).take(scope, id);
  }

  /** Whether {@link #settle} has anything to do. It reads no file. */
  public boolean isOpen(Scope scope) {
    return !Boolean.TRUE.equals(answer)
        && (inRules
            || scope.arrival().mail().flatMap(mail -> mail.getAttribute(TAKEN)).isPresent());
  }

  /**
   * Takes the id for a message that the account accepts, and frees it for any other.
   *
   * @return false if the rules were told that it is no duplicate, and another mail has since taken
   *     the id. They must then run again, and will be told that it is one.
   */
  public boolean settle(Scope scope, boolean accepted) throws CannotTell, IOException {
    Optional<String> id = idOf(scope);
    if (id.isEmpty()) {
      return true;
    }
    if (!accepted) {
      ids(scope).release(scope, id.get());
    } else if (inRules && !ids(scope).take(scope, id.get()) && answer != null) {
      answer = true;
      return false;
    }
    return true;
  }

  private static DeliveredIds ids(Scope scope) throws IOException {
    return scope
        .site()
        .deliveredIds()
        .orElseThrow(() -> new IOException("this server keeps no Message-IDs"));
  }

  /** Without the comments around it. Broken senders write {@code <>} on all their mail. */
  private static Optional<String> idOf(Scope scope) throws CannotTell {
    return scope
        .message()
        .header("message-id")
        .map(header -> header.raw().value())
        .map(
            text ->
                BRACKETED.matcher(text).results().map(MatchResult::group).findFirst().orElse(text))
        .map(text -> text.replaceAll("[<>]", "").strip())
        .filter(id -> !id.isEmpty());
  }
}
