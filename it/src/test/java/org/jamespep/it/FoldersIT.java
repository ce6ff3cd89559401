package org.jamespep.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.mail.Flags;
import javax.mail.Folder;
import javax.mail.Message;
import javax.mail.MessagingException;
import javax.mail.Session;
import javax.mail.Store;
import javax.mail.search.FlagTerm;
import org.jamespep.cli.sandbox.Ports;
import org.jamespep.cli.sandbox.Sandbox;
import org.jamespep.cli.sandbox.StoredMail;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** Copies, flags and subscriptions, as an IMAP client sees them. */
@ExtendWith(SharedJames.class)
class FoldersIT {
  private static Store connect(User user) throws MessagingException {
    var properties = new Properties();
    properties.setProperty("mail.imap.timeout", "60000");
    Store store = Session.getInstance(properties).getStore("imap");
    Sandbox james = user.sandbox();
    store.connect(Ports.HOST, james.ports().imap(), user.address(), james.password(user.address()));
    return store;
  }

  /** Each message as its folder and its flags, other than {@code \Recent}. */
  private static List<String> seenBy(User user) throws MessagingException {
    List<String> found = new ArrayList<>();
    try (Store store = connect(user)) {
      for (Folder folder : store.getDefaultFolder().list("*")) {
        folder.open(Folder.READ_ONLY);
        for (Message message : folder.getMessages()) {
          Flags flags = message.getFlags();
          flags.remove(Flags.Flag.RECENT);
          found.add(
              Stream.concat(
                      Stream.of(folder.getFullName()),
                      Stream.of(flags.toString().split(" ", -1)).sorted())
                  .collect(Collectors.joining(" "))
                  .strip());
        }
        folder.close(false);
      }
    }
    return found;
  }

  @Test
  void eachRecipientHasTheirOwnCopiesAndFlags(Sandbox james, User ann, User bob, User cy)
      throws Exception {
    ann.rules(
        "mark if true read",
        "foldercopy if true All/New/Mail",
        "insert if true X-Note ann",
        "mark if true flagged",
        "mark if true work",
        "move if true People/Friends");
    bob.rules("foldercopy if true Kept", "delete if true");
    String message = "Return-Path: <forged@example.org>\r\n" + ann.message("Hi", "Hello.");
    james.deliver(
        ann.sender(), List.of(ann.address(), bob.address(), cy.address()), message.getBytes(UTF_8));

    assertThat(seenBy(ann))
        .containsExactlyInAnyOrder(
            "All.New.Mail \\Flagged \\Seen work", "People.Friends \\Flagged \\Seen work");
    assertThat(seenBy(bob)).containsExactly("Kept");
    assertThat(seenBy(cy)).containsExactly("INBOX");
    for (StoredMail mail : ann.mailbox()) {
      var parsed = mail.message().parse();
      assertThat(parsed.getHeader("X-Note")).containsExactly("ann");
      assertThat(parsed.getHeader("Return-Path")).containsExactly("<" + ann.sender() + ">");
      assertThat(parsed.getHeader("Delivered-To")).containsExactly(ann.address());
      assertThat(parsed.getContent()).asString().startsWith("Hello.");
    }
    assertThat(bob.onlyMessage().parse().getHeader("X-Note")).isNull();
    try (Store store = connect(ann)) {
      assertThat(store.getDefaultFolder().listSubscribed("*"))
          .allMatch(Folder::isSubscribed)
          .extracting(Folder::getFullName)
          .contains("All", "All.New", "All.New.Mail", "People", "People.Friends");
    }
  }

  @Test
  void answeredIsTheSystemFlag(User user) throws Exception {
    user.rules("mark if true answered", "foldercopy if true inbox/Old");
    user.receive("Hi");

    assertThat(seenBy(user)).containsExactlyInAnyOrder("INBOX \\Answered", "INBOX.Old \\Answered");
    try (Store store = connect(user)) {
      Folder inbox = store.getFolder("INBOX");
      inbox.open(Folder.READ_ONLY);
      assertThat(inbox.search(new FlagTerm(new Flags(Flags.Flag.ANSWERED), true))).hasSize(1);
    }
  }

  @Test
  void aChangedMessageHasItsFlagsAndACopyFindsItsFolderInAnyCase(User user) throws Exception {
    user.rules(
        "move if subject is first Lists",
        "foldercopy if true lists",
        "mark if true flagged",
        "deletepart if true");
    user.receive("first");
    user.receive("second");

    assertThat(seenBy(user))
        .containsExactlyInAnyOrder("Lists", "Lists \\Flagged", "INBOX \\Flagged");
    for (StoredMail mail : user.mailbox()) {
      var parsed = mail.message().parse();
      assertThat(parsed.getContent().toString().contains("Hello."))
          .isEqualTo(parsed.getSubject().equals("first"));
    }
  }

  @Test
  void aCopyLeavesTheLastOfTheQuotaToTheMessage(Sandbox james, User user) throws Exception {
    new Admin(james).ok("PUT", "/quota/users/" + user.address() + "/count", "2");
    user.rules("foldercopy if true A", "foldercopy if true B");
    user.receive("Hi");

    assertThat(seenBy(user)).containsExactlyInAnyOrder("A", "INBOX");
    assertThat(user.sent()).isEmpty();
    assertThat(user.file("pep.log")).content().contains("mailrule:2", "the mailbox is full");
  }

  @Test
  void thawedMailIsNotCopiedAgain(Sandbox james, User user) throws Exception {
    Files.writeString(user.file("ask"), "Who are you?\n");
    user.rules("foldercopy if true All", "challenge if true ask");
    user.receive("Hi");
    assertThat(seenBy(user)).containsExactly("All");

    String answerTo = user.onlySent().message().parse().getHeader("From", ",");
    james.deliver(user.sender(), List.of(answerTo), user.message("Re", "Me.").getBytes(UTF_8));

    assertThat(user.stored()).containsExactlyInAnyOrder("All: Hi", "INBOX: Hi");
  }
}
