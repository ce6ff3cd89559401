package org.jamespep.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jamespep.james.postgres.LocalPostgres;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CopyCommandTest {
  @TempDir Path top;

  private void write(String name, String text) throws IOException {
    Files.createDirectories(top.resolve(name).getParent());
    Files.writeString(top.resolve(name), text);
  }

  @Test
  void copiesThereAndBackAndOverwritesOnlyByForce() throws IOException {
    write("old/ann@x.test/mailrule", "keep if true");
    write("old/ann@x.test/lists/friends", "bob");
    write("old/bob@y.test/.pep/replies", "1");
    write("state/.pep/queue/job", "fax");
    Path old = top.resolve("old/{user}@{domain}");
    try (LocalPostgres postgres = new LocalPostgres()) {
      String url = postgres.url(postgres.newDatabase()) + "?user=postgres";
      assertThat(Run.pep("copy", "--from", old, "--to", url).err()).contains("--from-state must");
      assertThat(
              Run.pep("copy", "--from", old, "--from-state", top.resolve("state"), "--to", url)
                  .out())
          .contains("Accounts: 2, with the shared state. Files copied and verified: 4.");

      write("old/ann@x.test/mailrule", "delete if true");
      Run refused = Run.pep("copy", "--from", old, "--to", url, "ann@x.test");
      assertThat(refused.status()).isEqualTo(1);
      assertThat(refused.err()).contains("ann@x.test: mailrule differs");

      Run.pep(
          "copy",
          "--from",
          url,
          "--to",
          top.resolve("new/{domain}/{user}"),
          "--to-state",
          top.resolve("new-state"));
      assertThat(top.resolve("new/x.test/ann/mailrule")).hasContent("keep if true");
      assertThat(top.resolve("new/x.test/ann/lists/friends")).hasContent("bob");
      assertThat(top.resolve("new/y.test/bob/.pep/replies")).hasContent("1");
      assertThat(top.resolve("new-state/.pep/queue/job")).hasContent("fax");

      assertThat(Run.pep("copy", "--force", "--from", old, "--to", url, "ann@x.test").out())
          .contains("verified: 1. Already there: 1.");
    }
  }
}
