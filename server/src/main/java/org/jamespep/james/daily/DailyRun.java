package org.jamespep.james.daily;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javax.inject.Inject;
import org.jamespep.compiler.chain.Chain;
import org.jamespep.compiler.chain.ChainCompiler;
import org.jamespep.compiler.chain.Step;
import org.jamespep.compiler.run.DailyFile;
import org.jamespep.compiler.run.IncludeGraph;
import org.jamespep.compiler.run.RuleFile;
import org.jamespep.compiler.run.RuleFinder;
import org.jamespep.james.apply.NotApplied;
import org.jamespep.james.apply.Request;
import org.jamespep.james.apply.Run;
import org.jamespep.james.apply.Runs;
import org.jamespep.james.apply.Tally;
import org.jamespep.james.mailstore.SparedFolders;
import org.jamespep.james.server.Mailstore;
import org.jamespep.james.server.PepServer;
import org.jamespep.mailets.OnStoredMail;
import org.jamespep.mailets.delivery.Place;
import org.jamespep.mailets.delivery.UserLog;
import org.jamespep.matchers.site.Account;
import org.jamespep.matchers.text.Excerpt;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs one account's daily file, and tells the user's log what came of it. */
record DailyRun(PepServer server, Runs runs, SparedFolders spared) {
  private static final Logger LOG = LoggerFactory.getLogger(DailyRun.class);

  enum End {
    /** Another try today would bring nothing more. */
    DONE,
    /** Another run is in the way, or the server is stopping. */
    PUT_OFF,
    FAILED
  }

  @Inject
  DailyRun {}

  Request request(Account account) throws IOException, NotApplied {
    Chain rules =
        server
            .cache()
            .get(account.files(), DailyFile.NAME, ChainCompiler.READER)
            .orElseThrow(
                () ->
                    new NotApplied(
                        NotApplied.Kind.MISSING, "The account has no " + DailyFile.NAME));
    Optional<String> otherUse = DailyFile.otherUse(server, account, server.childrenOf(account));
    if (otherUse.isPresent()) {
      throw new NotApplied(
          NotApplied.Kind.MISSING, DailyFile.NAME + " does not run daily: " + otherUse.get());
    }
    List<Step.Pair> pairs =
        soundPairs(RuleFile.own(account.files(), DailyFile.NAME, rules), account);
    List<String> folders = new ArrayList<>();
    if (pairs.stream().anyMatch(pair -> pair.mailet().onStoredMail() == OnStoredMail.REFILES)) {
      server
          .host()
          .mailstore()
          .orElseThrow(() -> new IOException("this server has no mailboxes"))
          .folders(account.login())
          .stream()
          .map(Mailstore.Folder::name)
          .filter(folder -> spared.isOpenTo(pairs, account, folder))
          .forEach(folders::add);
    }
    return new Request(folders, DailyFile.NAME, rules, true);
  }

  /** Nobody watches this run, so a broken line or a missing file in any include stops it too. */
  private List<Step.Pair> soundPairs(RuleFile first, Account account) throws NotApplied {
    RuleFinder finder = new RuleFinder(server, account);
    List<Step.Pair> pairs = new ArrayList<>();
    for (RuleFile file : new IncludeGraph(first, finder::included, server.limits()).files()) {
      for (Step step : file.chain().steps()) {
        if (step instanceof Step.Pair pair) {
          pairs.add(pair);
        } else if (step instanceof Step.Broken broken) {
          throw unsound(file, step, broken.error().message());
        } else if (step instanceof Step.Include include) {
          try {
            finder.included(include.name(), file);
          } catch (IOException e) {
            throw unsound(file, step, "cannot include: " + e.getMessage());
          }
        }
      }
    }
    return pairs;
  }

  private static NotApplied unsound(RuleFile file, Step step, String cause) {
    return new NotApplied(
        NotApplied.Kind.BAD_RULES, new Place(file.name(), step.line()) + ": " + cause);
  }

  End carryOut(Account account) {
    try {
      Request request = request(account);
      return request.folders().isEmpty() ? End.DONE : endOf(account, request);
    } catch (NotApplied e) {
      if (e.kind() == NotApplied.Kind.BAD_RULES) {
        report(account, "nothing has run, because of " + e.sentence());
      }
      return server.storeIsReachable() ? End.DONE : End.PUT_OFF;
    } catch (IOException e) {
      report(account, "the run has failed: " + e.getMessage());
      return End.FAILED;
    }
  }

  private End endOf(Account account, Request request) throws IOException {
    Run run;
    try {
      run = runs.run(account, request);
    } catch (NotApplied e) {
      if (e.kind() == NotApplied.Kind.CONFLICT) {
        return End.PUT_OFF;
      }
      throw new IOException(e.sentence(), e);
    }
    long changed = run.tally().of(Tally.Count.CHANGED);
    if (changed > 0) {
      String line =
          "run %s has changed %s of %s messages"
              .formatted(run.id(), changed, run.tally().of(Tally.Count.READ));
      LOG.info("{} of {}: {}", DailyFile.NAME, account.address(), line);
      UserLog.write(server, account, List.of(DailyFile.NAME + ": " + line));
    }
    run.tally().problems().forEach(problem -> report(account, problem));
    if (run.state() == Run.State.FAILED) {
      throw new IOException(run.error());
    }
    return run.state() == Run.State.INTERRUPTED ? End.PUT_OFF : End.DONE;
  }

  private void report(Account account, String problem) {
    LOG.warn("{} of {}: {}", DailyFile.NAME, account.address(), Excerpt.of(problem, 600));
    UserLog.write(server, account, List.of(DailyFile.NAME + ": PROBLEM: " + problem));
  }
}
