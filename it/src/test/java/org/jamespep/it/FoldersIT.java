package org.jamespep.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.util.List;
import javax.mail.Flags;
import javax.mail.Folder;
import javax.mail.Store;
import javax.mail.search.FlagTerm;
import org.jamespep.cli.sandbox.Sandbox;
import org.jamespep.cli.sandbox.StoredMail;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** Copies, flags and subscriptions, as an IMAP client sees them. */
@ExtendWith(SharedJames.class)
class FoldersIT {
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

    assertThat(ann.foldersAndFlags())
        .containsExactlyInAnyOrder(
            "All.New.Mail \\Flagged \\Seen work", "People.Friends \\Flagged \\Seen work");
    assertThat(bob.foldersAndFlags()).containsExactly("Kept");
    assertThat(cy.foldersAndFlags()).containsExactly("INBOX");
    for (StoredMail mail : ann.mailbox()) {
      var parsed = mail.message().parse();
      assertThat(parsed.getHeader("X-Note")).containsExactly("ann");
      assertThat(parsed.getHeader("Return-Path")).containsExactly("<" + ann.sender() + ">");
      assertThat(parsed.getHeader("Delivered-To")).containsExactly(ann.address());
      assertThat(parsed.getContent()).asString().startsWith("Hello.");
    }
    assertThat(bob.onlyMessage().parse().getHeader("X-Note")).isNull();
    try (Store store = ann.imap()) {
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

    assertThat(user.foldersAndFlags())
        .containsExactlyInAnyOrder("INBOX \\Answered", "INBOX.Old \\Answered");
    try (Store store = user.imap()) {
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

    assertThat(user.foldersAndFlags())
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

    assertThat(user.foldersAndFlags()).containsExactlyInAnyOrder("A", "INBOX");
    assertThat(user.sent()).isEmpty();
    assertThat(user.file("pep.log")).content().contains("mailrule:2", "the mailbox is full");
  }

  @Test
  void thawedMailIsNotCopiedAgain(Sandbox james, User user) throws Exception {
    Files.writeString(user.file("ask"), "Who are you?\n");
    user.rules("foldercopy if true All", "challenge if true ask");
    user.receive("Hi");
    assertThat(user.foldersAndFlags()).containsExactly("All");

    String answerTo = user.onlySent().message().parse().getHeader("From", ",");
    james.deliver(user.sender(), List.of(answerTo), user.message("Re", "Me.").getBytes(UTF_8));

    assertThat(user.stored()).containsExactlyInAnyOrder("All: Hi", "INBOX: Hi");
  }
}
