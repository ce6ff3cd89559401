package org.jamespep.editor;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import org.jamespep.compiler.Diagnostic;
import org.jamespep.compiler.chain.Chain;
import org.jamespep.compiler.chain.ChainCompiler;
import org.jamespep.compiler.lint.Lint;
import org.jamespep.matchers.site.Account;
import org.jamespep.matchers.site.Limit;
import org.jamespep.matchers.site.Site;

/** A file's text as the user has typed it, not yet saved. */
record Draft(String name, String text, Site site) {
  static final int MOST_BYTES = 2 << 20;

  Draft {
    if (text.getBytes(UTF_8).length > MOST_BYTES) {
      throw new Rejection(413, "The editor takes files of up to " + (MOST_BYTES >> 20) + " MiB.");
    }
  }

  byte[] bytes() {
    return text.getBytes(UTF_8);
  }

  Chain chain() {
    return ChainCompiler.READER.read(name, within(Limit.RULE_FILE_BYTES), site.limits());
  }

  List<Diagnostic> check(FileUses uses, Account account) {
    FileKind kind = uses.kindOf(name).orElse(FileKind.TEXT);
    if (kind == FileKind.RULES) {
      return Lint.check(chain(), name, site, account);
    }
    byte[] bytes = within(kind == FileKind.REPLY ? Limit.REPLY_FILE_BYTES : Limit.LIST_FILE_BYTES);
    return uses.listKindsOf(name).stream()
        .flatMap(list -> list.reader().read(name, bytes, site.limits()).badLines().stream())
        .map(bad -> new Diagnostic(Diagnostic.Severity.ERROR, bad.line(), 0, bad.reason(), ""))
        .toList();
  }

  private byte[] within(Limit limit) {
    byte[] bytes = bytes();
    if (bytes.length > site.limits().get(limit)) {
      throw new Rejection(
          413, "The file has more bytes than " + site.limits().describe(limit) + ".");
    }
    return bytes;
  }
}
