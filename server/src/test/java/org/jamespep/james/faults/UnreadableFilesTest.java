package org.jamespep.james.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jamespep.james.scenario.Scenario;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Each case has two like accounts, and in one of them a file or folder has no permissions. */
class UnreadableFilesTest {
  /** Makes permissions bind the superuser, who can then still read the class path as its owner. */
  private static final List<String> WITHOUT_OVERRIDE =
      List.of("setpriv", "--inh-caps=-all", "--bounding-set=-dac_override,-dac_read_search");

  private static final String DELETE = "delete if true\n";
  private static final String CHALLENGE = "challenge if true text\n";

  private static Scenario pep;
  private static Map<String, Round.Fate> fates;

  enum Case {
    RULES("mailrule", DELETE),
    INCLUDE("more", "include more\n" + DELETE),
    ALLOW_LIST("friends", "delete if from is not in friends\n"),
    LIST_BEFORE_A_BOUNCE("friends", "keep if from is in friends\nbounce if true\n"),
    REPLY_FILE("text", "delete if true with text\n"),
    REPLY_CACHE(".pep/replies", "enable replycache\ndelete if true with text\n"),
    SAVED_FILE("saved", "save if true to saved\n"),
    JOURNAL(".pep/journal", "save if true to saved\n"),
    LOCK(".pep/lock", "save if true to saved\n"),
    ARCHIVE("a.zip", "archive if true to a.zip\n" + DELETE),
    FREEZER(".pep/challenge/frozen", CHALLENGE),
    CHALLENGE_STATE(".pep/challenge", CHALLENGE),
    ALL_STATE(".pep", CHALLENGE);

    final String file;
    final String rules;

    Case(String file, String rules) {
      this.file = file;
      this.rules = rules;
    }

    String account(String domain) {
      return name().toLowerCase(Locale.ROOT) + "@" + domain;
    }
  }

  @BeforeAll
  static void deliver(@TempDir Path base) throws Exception {
    Child.require(List.of("/bin/sh", "-c", "exec \"$@\"", "sh"));
    Path probe = Files.setPosixFilePermissions(Files.createFile(base.resolve("probe")), Set.of());
    List<String> launcher = Files.isReadable(probe) ? WITHOUT_OVERRIDE : List.of("env");
    Child.require(launcher);
    pep = new Scenario(base).sender("earlier@sender.example");
    for (Case each : Case.values()) {
      for (String account : List.of(each.account("open.test"), each.account("shut.test"))) {
        pep.file(account, "mailrule", each.rules)
            .file(account, "more", "keep if subject is other\n")
            .file(account, "friends", "friend@example.org\n")
            .file(account, "text", "Thank you.\n")
            .file(account, Round.INCOMING, Scenario.MESSAGE)
            .deliver(Scenario.MESSAGE, account);
      }
      Files.setPosixFilePermissions(shut(each), Set.of());
    }
    try {
      fates = Round.under(launcher, base);
    } finally {
      for (Case each : Case.values()) {
        Files.setPosixFilePermissions(shut(each), PosixFilePermissions.fromString("rwx------"));
      }
    }
  }

  private static Path shut(Case each) {
    return pep.path(each.account("shut.test"), each.file);
  }

  @ParameterizedTest
  @EnumSource
  void keepsAMessageThatWouldHaveGone(Case each) {
    Round.Fate open = fates.get(each.account("open.test"));
    assertThat(open.problems()).isEqualTo("[]");
    assertThat(open.kept()).isFalse();

    Round.Fate shut = fates.get(each.account("shut.test"));
    assertThat(shut.problems()).contains("permission denied");
    assertThat(shut.kept()).isTrue();
    assertThat(shut.sent()).isZero();
  }
}
