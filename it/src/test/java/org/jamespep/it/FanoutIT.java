package org.jamespep.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jamespep.cli.sandbox.Sandbox;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What one message causes in a real James, when accounts send it on to each other. */
@ExtendWith(SharedJames.class)
class FanoutIT {
  private static List<User> team(Sandbox james, int size) {
    return Stream.generate(() -> User.create(james)).limit(size).toList();
  }

  private static void distributes(User user, List<String> members) throws IOException {
    Files.write(user.file("team"), members);
    user.rules("distribute if true team");
  }

  @Test
  void eachOfATeamWithOneRuleGetsOneCopy(Sandbox james) throws Exception {
    List<User> team = team(james, 7);
    for (User member : team) {
      distributes(member, team.stream().map(User::address).toList());
    }

    team.get(0).receive("Hi");

    for (User member : team) {
      assertThat(member.stored()).containsExactly("INBOX: Hi");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"distribute if true team", "forward if true GROUP"})
  void aGroupAndAliasesHideNoMember(String rule, Sandbox james) throws Exception {
    List<User> team = team(james, 5);
    String group = "all-" + team.get(0).address();
    for (User member : team) {
      new Admin(james).ok("PUT", "/address/groups/" + group + "/" + member.address());
      james.addAlias("alias-" + member.address(), member.address());
      Files.write(member.file("team"), List.of(group, "alias-" + member.address()));
      member.rules(rule.replace("GROUP", group));
    }

    team.get(0).receive("Hi");

    for (User member : team) {
      assertThat(member.stored()).containsExactly("INBOX: Hi");
    }
  }

  @Test
  void twoUsersCannotMultiplyEachOthersLists(User first, User second) throws Exception {
    List<String> far =
        IntStream.range(0, 499).mapToObj(i -> second.name() + "-" + i + "@example.net").toList();
    // A List-Id of its own makes each post another list's, so only the limit stops them.
    String[] posts =
        IntStream.range(0, 20)
            .mapToObj(
                i ->
                    "listheader if true List-Id \"<"
                        + i
                        + ".{header:list-id}>\"\npost if true team")
            .toArray(String[]::new);
    first.rules(posts);
    second.rules(posts);
    Files.write(first.file("team"), List.of(second.address()));
    Files.write(second.file("team"), far);

    first.receive("Hi");

    assertThat(second.sent())
        .allSatisfy(mail -> assertThat(mail.recipients()).hasSizeBetween(99, 100));
    assertThat(second.sent().stream().flatMap(mail -> mail.recipients().stream()).count())
        .isBetween(1996L, 2500L);
    assertThat(second.log()).anyMatch(line -> line.contains("2500 (maxCausedRecipients)"));
  }

  @Test
  void aThawStartsNoNewCount(User first, User wary, User member) throws Exception {
    distributes(first, List.of(wary.address(), member.address()));
    Files.write(wary.file("team"), List.of(member.address()));
    Files.writeString(wary.file("ask"), "Please answer.\n");
    wary.rules("challenge if true ask", "distribute if true team");
    first.receive("Hi");

    String answerTo = first.onlySent().message().parse().getHeader("From", ",");
    first
        .sandbox()
        .deliver(first.sender(), List.of(answerTo), first.message("yes", "Me").getBytes(UTF_8));

    assertThat(member.stored()).containsExactly("INBOX: Hi");
    assertThat(wary.stored()).containsExactly("INBOX: Hi");
  }
}
