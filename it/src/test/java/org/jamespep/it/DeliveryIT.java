package org.jamespep.it;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Stream;
import org.jamespep.cli.sandbox.Sandbox;
import org.jamespep.cli.sandbox.StoredMail;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whose rules run, and what a fault in them can touch. */
@ExtendWith(SharedJames.class)
class DeliveryIT {
  @Test
  void eachRecipientGetsTheirOwnOutcome(User deletes, User plain, User inserts) throws Exception {
    deletes.rules("delete if true");
    inserts.rules("insert if true X-Note \"mine\"");
    sendToAll(deletes, plain, inserts);
    assertThat(deletes.stored()).isEmpty();
    assertThat(plain.onlyMessage().text()).doesNotContain("X-Note");
    assertThat(inserts.onlyMessage().text()).contains("X-Note: mine");
  }

  @Test
  void scoresAndFoldersAreNotShared(User first, User second, User third) throws Exception {
    for (User user : List.of(first, second)) {
      user.rules(
          "score if true +60", "delete if score > 100", "folder if true \"" + user.name() + "\"");
    }
    sendToAll(first, second, third);
    assertThat(first.stored()).containsExactly(first.name() + ": hello");
    assertThat(second.stored()).containsExactly(second.name() + ": hello");
    assertThat(third.stored()).containsExactly("INBOX: hello");
  }

  @Test
  void anEditIsSeenOnTheVeryNextMessage(User user) throws Exception {
    List<String> expected = new ArrayList<>();
    // Every version has the same size, and they follow each other as fast as mail can be sent.
    for (int i = 0; i < 10; i++) {
      user.rules("folder if true \"F" + i + "\"");
      user.receive("m" + i);
      expected.add("F" + i + ": m" + i);
    }
    Files.delete(user.file("mailrule"));
    user.receive("last");
    expected.add("INBOX: last");
    assertThat(user.stored()).containsExactlyInAnyOrderElementsOf(expected);
  }

  @Test
  void noFileOrNoAccountFolderMeansPlainDelivery(User noFile, User noFolder) throws Exception {
    Files.delete(noFolder.file(""));
    sendToAll(noFile, noFolder);
    assertThat(noFile.stored()).containsExactly("INBOX: hello");
    assertThat(noFolder.stored()).containsExactly("INBOX: hello");
    assertThat(noFolder.file("")).doesNotExist();
  }

  @Test
  void theOwnersRulesRunForAnAliasAndForAnyLetterCase(User user, Sandbox james) throws Exception {
    String alias = "alias-of-" + user.address();
    james.addAlias(alias, user.address());
    user.rules("folder if true \"Filed\"");
    for (String address : List.of(alias, user.address().toUpperCase(Locale.ROOT))) {
      james.deliver(
          user.sender(), List.of(address), user.message("hello", "Hello.").getBytes(UTF_8));
    }
    assertThat(user.stored()).containsExactly("Filed: hello", "Filed: hello");
  }

  @Test
  void aBrokenFileKeepsTheMessageAndTouchesNobodyElse(User broken, User files, User deletes)
      throws Exception {
    broken.rules("kepe if subject contains \"hello\"", "bounce if true \"no\"");
    files.rules("folder if true \"Filed\"");
    deletes.rules("delete if true");
    sendToAll(broken, files, deletes);
    assertThat(broken.stored()).containsExactly("INBOX: hello");
    assertThat(broken.sent()).isEmpty();
    assertThat(broken.log()).anyMatch(line -> line.contains("mailrule:1"));
    assertThat(files.stored()).containsExactly("Filed: hello");
    assertThat(deletes.stored()).isEmpty();
  }

  @Test
  void anUnreadableFileKeepsTheMessageAndTouchesNobodyElse(
      User folder, User loop, User binary, User files) throws Exception {
    // Permissions would not do: they do not stop root.
    Files.createDirectory(folder.file("mailrule"));
    Files.createSymbolicLink(loop.file("mailrule"), Path.of("mailrule"));
    byte[] noise = new byte[4096];
    new Random(1).nextBytes(noise);
    Files.write(binary.file("mailrule"), noise);
    files.rules("folder if true \"Filed\"");
    sendToAll(folder, loop, binary, files);
    for (User user : List.of(folder, loop, binary)) {
      assertThat(user.stored()).containsExactly("INBOX: hello");
      assertThat(user.log()).anyMatch(line -> line.contains("mailrule"));
    }
    assertThat(folder.sent()).isEmpty();
    assertThat(files.stored()).containsExactly("Filed: hello");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void aForwardLoopEndsWithOneStoredCopy(int length, Sandbox james) throws Exception {
    List<User> ring = Stream.generate(() -> User.create(james)).limit(length).toList();
    for (int i = 0; i < length; i++) {
      ring.get(i).rules("forward if true \"" + ring.get((i + 1) % length).address() + "\"");
    }
    ring.get(0).receive("round");
    List<String> stored = new ArrayList<>();
    for (User user : ring) {
      stored.addAll(user.stored());
    }
    assertThat(stored).containsExactly("INBOX: round");
    assertThat(ring.get(0).sent()).isEmpty();
  }

  @Test
  void aForwardLoopThroughAnOutsideServerEndsWithOneStoredCopy(User user) throws Exception {
    user.rules("forward if true \"" + user.elsewhere() + "\"");
    user.receive("round");
    user.receiveRaw(user.onlySent().message().text());
    assertThat(user.stored()).containsExactly("INBOX: round");
    assertThat(user.sent()).hasSize(1);
  }

  @Test
  void twoUsersWhoCopyToEachOtherGetOneCopyEach(User first, User second) throws Exception {
    first.rules("copy if true \"" + second.address() + "\"");
    second.rules("copy if true \"" + first.address() + "\"");
    first.receive("round");
    assertThat(first.stored()).containsExactly("INBOX: round");
    assertThat(second.stored()).containsExactly("INBOX: round");
  }

  @Test
  void aForwardToAMissingLocalUserLosesNothing(User user) throws Exception {
    user.rules("forward if true \"nobody@example.test\"");
    user.receive("hello");
    assertThat(user.stored()).containsExactly("INBOX: hello");
  }

  @Test
  void aForwardToALocalAliasOfAnOutsideAddressGoesOut(User user) throws Exception {
    String alias = user.name() + "-alias@example.test";
    user.sandbox().addAlias(alias, user.elsewhere());
    user.rules("forward if true " + alias);
    user.receive("hello");
    assertThat(user.onlySent().recipients()).containsExactly(user.elsewhere());
    assertThat(user.stored()).isEmpty();
  }

  @Test
  void mailToTwoAddressesMeetsTheRulesForEachAndIsStoredOnce(User user, Sandbox james)
      throws Exception {
    String old = user.name() + "-old@example.test";
    james.addAlias(old, user.address());
    user.rules(
        "enable multimatch",
        "append if true seen {envelope-to}",
        "forward if true " + user.elsewhere(),
        "disable multimatch",
        "delete if envelope-to is " + old,
        "folder if true Mine");

    james.deliver(
        user.sender(),
        List.of(old, user.address()),
        user.message("both", "Hello.").getBytes(UTF_8));

    assertThat(user.stored()).containsExactly("Mine: both");
    assertThat(user.onlySent().recipients()).containsExactly(user.elsewhere());
    assertThat(Files.readAllLines(user.file("seen")))
        .containsExactlyInAnyOrder(old, user.address());
  }

  @Test
  void envelopeToIsTheAliasThatTheSenderUsed(User user, User other) throws Exception {
    String alias = user.name() + "-sales@example.test";
    user.sandbox().addAlias(alias, user.address());
    user.rules("folder if envelope-to is " + alias + " Sales");
    other.rules("folder if envelope-to is " + alias + " Sales");

    user.sandbox()
        .deliver(
            user.sender(),
            List.of(alias, other.address()),
            user.message("both", "Hello.").getBytes(UTF_8));
    user.receive("direct");

    assertThat(user.stored()).containsExactlyInAnyOrder("Sales: both", "INBOX: direct");
    assertThat(other.stored()).containsExactly("INBOX: both");
  }

  private static void sendToAll(User... users) throws IOException {
    User first = users[0];
    first
        .sandbox()
        .deliver(
            first.sender(),
            Stream.of(users).map(User::address).toList(),
            first.message("hello", "Hello.").getBytes(UTF_8));
  }

  @Test
  void oddCharsetsAreDecodedAfterJamesHasQueuedTheMail(User user) throws Exception {
    user.rules("folder if subject is \"Frösche ä 会 ж\" Read");
    String subject =
        "=?iso-8859-1?Q?Frösche_?= =?utf-7?Q?+AOQ-?= \u001b$B2q\u001b(B =?win-1251?Q?=E6?=";
    user.sandbox()
        .deliver(
            user.sender(),
            List.of(user.address()),
            user.message(subject, "Hi").getBytes(ISO_8859_1));
    assertThat(user.mailbox()).extracting(StoredMail::folder).containsExactly("Read");
  }
}
