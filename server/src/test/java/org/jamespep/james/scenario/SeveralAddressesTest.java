package org.jamespep.james.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.jamespep.james.scenario.Scenario.ALICE;
import static org.jamespep.james.scenario.Scenario.MESSAGE;

import java.nio.file.Path;
import org.apache.mailet.Mail;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What addresses.cases cannot show of mail to several addresses of one account. */
class SeveralAddressesTest {
  private static final String WITH_PART =
      """
      Subject: Figures
      Content-Type: multipart/mixed; boundary=b

      --b

      Here.
      --b
      Content-Disposition: attachment; filename=a.csv

      1,2
      --b--
      """;

  private Scenario pep;

  @BeforeEach
  void setUp(@TempDir Path base) {
    pep = new Scenario(base);
  }

  private Scenario.Result toBoth(String message) throws Exception {
    return pep.alias("sales@example.test old@example.test").deliver(message);
  }

  @Test
  void subAddressesAreStoredOnceAndOtherAccountsAreLeftAlone() throws Exception {
    pep.withSubAddresses()
        .rules("delete if envelope-to contains +a\nappend if true log {envelope-to}");
    Mail mail =
        pep.deliver(
                MESSAGE, "alice+a@example.test", "bob@example.test", "alice+b@example.test", ALICE)
            .mail();
    assertThat(Scenario.recipientsOf(mail))
        .containsExactly("alice+a@example.test", "bob@example.test");
    assertThat(pep.path(ALICE, "log")).hasContent("alice+b@example.test\n" + ALICE);
  }

  @Test
  void mailThatEveryRunDropsIsHeldOnce() throws Exception {
    pep.withSubAddresses().rules("delete if true");
    assertThat(pep.deliver(MESSAGE, "alice+a@example.test", ALICE).mail().getRecipients())
        .isEmpty();
    assertThat(pep.path(ALICE, ".pep/held/mail").toFile().list()).hasSize(1);
  }

  @Test
  void aBounceNamesTheAddressThatWasRefused() throws Exception {
    pep.rules("bounce if envelope-to begins old@");
    assertThat(toBoth(MESSAGE).outcome().kept()).isTrue();
    assertThat(pep.sent())
        .singleElement()
        .extracting(Scenario.Sent::message)
        .asString()
        .contains("old@example.test")
        .doesNotContain("sales@example.test");
  }

  @Test
  void aPartStaysUnlessEveryKeepingRunRemovesIt() throws Exception {
    pep.rules("jump if envelope-to begins old@ end\ndeletepart if filename is a.csv\n@end");
    assertThat(toBoth(WITH_PART).outcome().keepsOriginal()).isTrue();
  }

  @Test
  void aPartIsSavedOnceUnderTheNameThatTheCopyGives() throws Exception {
    pep.file(ALICE, "got.csv", "")
        .rules("savepart if filename is a.csv got.csv\ndelete if envelope-to begins sales@");
    toBoth(WITH_PART);
    assertThat(pep.handedBack())
        .singleElement()
        .extracting(Scenario.HandedBack::message)
        .asString()
        .contains("got-2.csv");
    assertThat(pep.path(ALICE, "got-3.csv")).doesNotExist();
  }
}
