package org.jamespep.compiler.importing.sieve;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jamespep.compiler.importing.model.Imported;
import org.jamespep.compiler.importing.model.Note;
import org.jamespep.compiler.importing.model.Workspace;
import org.jamespep.matchers.text.Excerpt;
import org.jamespep.matchers.text.TextFile;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/** An imported script decides as Dovecot does. {@code -Dsieve.scripts=N} tries more of them. */
class DovecotAgreementTest {
  private static final int SCRIPTS = Integer.getInteger("sieve.scripts", 40);

  @TempDir Path base;
  @TempDir Path home;

  @BeforeEach
  void requireDovecot() {
    SieveTestCommand.require();
  }

  private interface Check {
    void on(Decision pep, Decision dovecot, Imported imported, String story);
  }

  private void forRandomScripts(
      int count, boolean withGaps, Function<RandomScripts, String> kind, Check check)
      throws Exception {
    SieveTestCommand dovecot = new SieveTestCommand(home, home);
    for (int seed = 0; seed < count; seed++) {
      RandomScripts random = new RandomScripts(seed, withGaps);
      String script = kind.apply(random);
      ImportedAccount pep = new ImportedAccount(base, script, Workspace.Neighbours.NONE);
      for (int i = 0; i < 5; i++) {
        Letter letter = random.letter();
        String story =
            String.join(
                "\n",
                "seed " + seed,
                script,
                pep.imported().files().get("mailrule"),
                letter.toString());
        Optional<Decision> theirs = dovecot.decide(script, letter);
        if (dovecot.report().contains("Panic: ")) {
          continue; // A fault of Dovecot's own.
        }
        assertThat(theirs).as("%s%n%s", story, dovecot.report()).isPresent();
        check.on(pep.decide(letter), theirs.get(), pep.imported(), story);
      }
    }
  }

  private static void agree(Decision pep, Decision dovecot, Imported imported, String story) {
    assertThat(imported.isWhole()).as("%s", story).isTrue();
    assertThat(pep).as("%s", story).isEqualTo(dovecot);
  }

  @Test
  void generatedScriptsDecideTheSame() throws Exception {
    forRandomScripts(SCRIPTS, false, RandomScripts::script, DovecotAgreementTest::agree);
  }

  @Test
  void soDoThoseThatMakeSieveFail() throws Exception {
    forRandomScripts(
        SCRIPTS / 3, false, RandomScripts::scriptWithConflicts, DovecotAgreementTest::agree);
  }

  @Test
  void whatIsLeftOutNeverDropsOrSendsMore() throws Exception {
    forRandomScripts(
        SCRIPTS / 2,
        true,
        RandomScripts::script,
        (pep, dovecot, imported, story) ->
            assertThat(pep.dropsOrSendsMoreThan(dovecot))
                .as("%s%n%s%n%s", story, pep, dovecot)
                .isFalse());
  }

  /** Prints a line for each script under the folder that Dovecot accepts. */
  @Test
  @EnabledIfSystemProperty(named = "sieve.folder", matches = ".+")
  void soDoTheScriptsInAFolder() throws Exception {
    List<String> differences = new ArrayList<>();
    try (Stream<Path> files = Files.walk(Path.of(System.getProperty("sieve.folder")))) {
      for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
        compare(file, differences);
      }
    }

    assertThat(differences.size()).isZero();
  }

  private void compare(Path file, List<String> differences) throws Exception {
    String script = TextFile.decode(Files.readAllBytes(file));
    SieveTestCommand dovecot = new SieveTestCommand(home, file.getParent());
    if (dovecot.decide(script, Probes.of("", 1).get(0)).isEmpty()) {
      System.out.println("REFUSED " + file + " " + Excerpt.of(dovecot.report(), 200));
      return;
    }
    ImportedAccount pep =
        new ImportedAccount(
            base,
            script,
            name ->
                Files.isRegularFile(file.resolveSibling(name))
                    ? Optional.of(Files.readString(file.resolveSibling(name)))
                    : Optional.empty());
    List<Letter> letters = Probes.of(script, 40);
    int before = differences.size();
    for (Letter letter : letters) {
      Optional<Decision> theirs = dovecot.decide(script, letter);
      Decision ours = pep.decide(letter);
      if (theirs.isPresent()
          && (pep.imported().isWhole()
              ? !ours.equals(theirs.get())
              : ours.dropsOrSendsMoreThan(theirs.get()))) {
        differences.add(
            String.join(
                "\n  ",
                "DIFFERS " + file,
                Excerpt.of(letter.toString(), 600),
                "PEP " + ours,
                "Dovecot " + theirs.get()));
      }
    }
    differences.subList(before, differences.size()).forEach(System.out::println);
    System.out.printf(
        "%s %d of %d differ %s %s%n",
        pep.imported().isWhole() ? "WHOLE" : "PART",
        differences.size() - before,
        letters.size(),
        file,
        pep.imported().notes().stream()
            .filter(Note::leftOut)
            .map(Note::reason)
            .distinct()
            .limit(3)
            .toList());
  }
}
