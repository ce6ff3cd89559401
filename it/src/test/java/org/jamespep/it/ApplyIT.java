package org.jamespep.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.jamespep.cli.sandbox.Sandbox;
import org.jamespep.james.postgres.LocalPostgres;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** Rules on stored mail, through WebAdmin and {@code pep apply}, as an IMAP client sees them. */
@ExtendWith(SharedJames.class)
class ApplyIT {
  private static String path(User user) {
    return "/pep/accounts/" + user.address() + "/apply";
  }

  @Test
  void previewCommitAndUndo(User user) throws Exception {
    previewCommitAndUndoFor(user);
  }

  @Test
  void theSameWithPostgresql() throws Exception {
    try (LocalPostgres postgres = new LocalPostgres();
        Sandbox james =
            Sandbox.start(
                SharedJames.setup("apply")
                    .pepParameter("database", postgres.url(postgres.newDatabase()))
                    .pepParameter("databaseUser", LocalPostgres.USER)
                    .pepParameter("databasePassword", LocalPostgres.PASSWORD))) {
      previewCommitAndUndoFor(User.create(james));
    }
  }

  private static void previewCommitAndUndoFor(User user) throws Exception {
    Admin admin = new Admin(user.sandbox());
    for (String subject : List.of("news", "offer", "boss", "other")) {
      user.receive(subject);
    }
    user.receiveRaw(user.message("bill", "Your invoice is due."));
    List<String> before = user.foldersAndFlags();
    admin.ok(
        "PUT",
        "/pep/accounts/" + user.address() + "/files/mailrule",
        """
        mark if subject is news read
        move if subject is news to "Lists/Nachrichten für mich"
        delete if subject is offer
        foldercopy if body contains invoice Bills
        forward if subject is boss %s
        """
            .formatted(user.elsewhere()));

    JsonNode preview = admin.ok("POST", path(user) + "?folder=INBOX");
    assertThat(preview.get("changed").asInt()).isEqualTo(3);
    assertThat(preview.get("messages").findValuesAsText("subject"))
        .containsExactly("news", "offer", "bill");
    assertThat(user.foldersAndFlags()).isEqualTo(before);

    String id = admin.ok("POST", path(user) + "?folder=INBOX&commit=true").get("id").asText();
    assertThat(admin.ok("POST", path(user) + "?folder=INBOX&commit=true").get("changed").asInt())
        .isZero();
    assertThat(user.foldersAndFlags())
        .contains("Lists.Nachrichten für mich \\Seen", "Trash", "Bills");
    assertThat(user.stored())
        .containsExactlyInAnyOrder(
            "INBOX: boss",
            "INBOX: other",
            "INBOX: bill",
            "Bills: bill",
            "Trash: offer",
            "Lists/Nachrichten für mich: news");
    assertThat(user.sent()).isEmpty();

    assertThat(admin.ok("POST", path(user) + "/" + id + "/undo").get("restored").asInt())
        .isEqualTo(3);
    assertThat(user.foldersAndFlags()).isEqualTo(before);
  }

  @Test
  void theCommandRunsOneRuleAndTakesItBack(User user) throws Exception {
    Admin admin = new Admin(user.sandbox());
    user.receive("news");
    user.rules("delete if true", "folder if subject is news News");
    assertThat(
            admin.pep(0, "apply", user.address(), "--rule", "mark if subject is \"news\" flagged"))
        .contains("add \\Flagged: news", "would change 1", "--commit");
    String done = admin.pep(0, "apply", user.address(), "--line", "2", "--commit");
    assertThat(user.foldersAndFlags()).containsExactly("News");
    String id = done.strip().replaceFirst("(?s).* ", "");
    assertThat(admin.pep(0, "apply", user.address(), "--list"))
        .startsWith(id)
        .contains("done: mailrule over INBOX");
    assertThat(admin.pep(0, "apply", user.address(), "--undo", id))
        .isEqualToIgnoringNewLines("Restored 1 message.");
    assertThat(user.foldersAndFlags()).containsExactly("INBOX");
  }

  @Test
  void badRequestsSayWhy(User user) throws Exception {
    Admin admin = new Admin(user.sandbox());
    assertThat(admin.send("POST", path(user)).body()).contains("no rule file named");
    assertThat(admin.send("POST", path(user), "delte if true").body()).contains("400", "rule:1:1");
    assertThat(admin.send("POST", path(user) + "?folder=None", "keep if true").statusCode())
        .isEqualTo(404);
    assertThat(admin.send("POST", path(user) + "?folders=A", "keep if true").statusCode())
        .isEqualTo(400);
    assertThat(admin.send("POST", path(user) + "?file=../x").statusCode()).isEqualTo(400);
    assertThat(admin.send("POST", path(user) + "?commit=yes", "keep if true").statusCode())
        .isEqualTo(400);
    assertThat(admin.send("POST", path(user) + "/0123/undo").statusCode()).isEqualTo(404);
  }
}
