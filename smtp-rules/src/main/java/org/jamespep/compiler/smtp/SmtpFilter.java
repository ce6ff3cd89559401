package org.jamespep.compiler.smtp;

import java.util.List;
import org.jamespep.compiler.Diagnostic;
import org.jamespep.mailets.delivery.Place;
import org.jamespep.mailets.delivery.Remark;
import org.jamespep.mailets.store.AccountFiles;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.message.MessageView;
import org.jamespep.matchers.site.FileCache;
import org.jamespep.matchers.site.Limits;
import org.jamespep.matchers.smtp.FilterDocument;
import org.jamespep.matchers.smtp.FilterFiles;
import org.jamespep.matchers.smtp.FilterFolder;
import org.jamespep.matchers.smtp.SmtpEnvelope;
import org.jamespep.matchers.smtp.SmtpScope;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The operator's SMTP rules, as the filters folder has them at each message. It only decides, and
 * never throws. Thread-safe.
 */
public final class SmtpFilter {
  private static final Logger LOG = LoggerFactory.getLogger(SmtpFilter.class);

  private final FilterFiles files;
  private final FileCache cache;
  private final Limits limits;

  public SmtpFilter(AccountFiles filters, FileCache cache, Limits limits) {
    this.files = filesOf(filters);
    this.cache = cache;
    this.limits = limits;
  }

  /** The facility that lets SMTP matchers and mailets read lists when they run by themselves. */
  public static FilterFiles filesOf(AccountFiles filters) {
    return new FilterFiles(
        filters, () -> filters.list("").stream().map(AccountFiles.StoredFile::name).toList());
  }

  /** The errors and warnings in any file of the folder. Its name tells its kind. */
  public static List<Diagnostic> check(String fileName, List<String> lines, AccountFiles filters) {
    return SmtpCheck.of(fileName.substring(fileName.lastIndexOf('/') + 1), lines, filesOf(filters));
  }

  public SmtpOutcome decide(SmtpEnvelope envelope, MessageView message) {
    return run(envelope, message, false);
  }

  /** As {@link #decide}, and also records each rule that fires. */
  public SmtpOutcome trace(SmtpEnvelope envelope, MessageView message) {
    return run(envelope, message, true);
  }

  /** Whether a filter document trusts this IP. False if that cannot be told. */
  public boolean isTrusted(String ip) {
    try {
      return new FilterFolder(files, cache, new SmtpProblems()).standingOfIp(ip)
          == FilterDocument.Standing.TRUSTED;
    } catch (CannotTell | RuntimeException e) {
      LOG.warn("Cannot tell whether {} is trusted", ip, e);
      return false;
    }
  }

  private SmtpOutcome run(SmtpEnvelope envelope, MessageView message, boolean traced) {
    try {
      SmtpProblems problems = new SmtpProblems();
      SmtpScope scope =
          new SmtpScope(envelope, message, new FilterFolder(files, cache, problems), limits);
      SmtpOutcome outcome = new SmtpRun(scope, problems, traced).run();
      outcome.warnings().forEach(warning -> LOG.warn("{}", warning));
      return outcome;
    } catch (RuntimeException | StackOverflowError | LinkageError e) {
      LOG.error(
          "The SMTP rules failed on a message from {}; it passes unchanged",
          envelope.clientIp(),
          e);
      return SmtpOutcome.unchanged(
          new Remark(
              new Place(FilterFolder.MAIL_RULES, 0),
              "a fault in the server; the message passes unchanged"));
    }
  }
}
