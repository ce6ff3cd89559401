package org.jamespep.sandbox;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javax.inject.Inject;
import org.apache.james.core.Username;
import org.apache.james.jmap.api.filtering.FilteringManagement;
import org.apache.james.jmap.api.filtering.Rule;
import org.apache.james.mailbox.MailboxManager;
import org.apache.james.mailbox.exception.MailboxException;
import org.apache.james.mailbox.model.MailboxId;
import org.apache.james.mailbox.model.MailboxPath;
import reactor.core.publisher.Mono;

/** Stands in for a JMAP client, since the sandbox's JMAP port is shut. */
final class JmapFilterMaker {
  private final FilteringManagement filters;
  private final MailboxManager mailboxes;

  @Inject
  JmapFilterMaker(FilteringManagement filters, MailboxManager mailboxes) {
    this.filters = filters;
    this.mailboxes = mailboxes;
  }

  /** The filter is {@code FOLDER FIELD COMPARATOR VALUE}, and goes after the user's others. */
  void add(String login, String filter) throws MailboxException {
    String[] words = filter.split(" ", 4);
    Username user = Username.of(login);
    MailboxId folder =
        mailboxes
            .createMailbox(MailboxPath.forUser(user, words[0]), mailboxes.createSystemSession(user))
            .orElseThrow();
    List<Rule> rules =
        new ArrayList<>(
            Mono.from(filters.listRulesForUser(user)).blockOptional().orElseThrow().getRules());
    rules.add(
        Rule.builder()
            .id(Rule.Id.of(Integer.toString(rules.size())))
            .name("To " + words[0])
            .condition(
                Rule.Condition.of(
                    Rule.Condition.Field.of(words[1]),
                    Rule.Condition.Comparator.of(words[2]),
                    words[3]))
            .action(
                Rule.Action.of(Rule.Action.AppendInMailboxes.withMailboxIds(folder.serialize())))
            .build());
    Mono.from(filters.defineRulesForUser(user, rules, Optional.empty())).block();
  }
}
