package org.jamespep.james.apply;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import javax.inject.Inject;
import org.jamespep.Internal;
import org.jamespep.james.mailstore.FolderRoles;
import org.jamespep.james.server.Chores;
import org.jamespep.james.server.Feature;
import org.jamespep.james.server.FeatureModule;
import org.jamespep.james.server.Mailstore.Folder;
import org.jamespep.james.server.PepServer;
import org.jamespep.mailets.delivery.MailFolders;
import org.jamespep.matchers.site.Account;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Starts, follows, cancels and undoes runs of rules over stored mail. */
@Internal
public final class Runs implements Feature {
  private static final Logger LOG = LoggerFactory.getLogger(Runs.class);

  /** Few, since deliveries need the same processors and the same store. */
  private static final int THREADS = 2;

  private static final int MAX_UNDER_WAY = 100;
  private static final int MAX_ENDED_IN_MEMORY = 200;
  private static final Duration POLL = Duration.ofMillis(200);
  private static final Duration STOP_PATIENCE = Duration.ofSeconds(5);

  record Options() {}

  private record Key(String login, String id) {}

  private final PepServer server;
  private final FolderRoles roles;
  private final Map<Key, Job> underWay = new ConcurrentHashMap<>();

  /** Only this node has a preview, and the sample messages of any run. */
  private final Cache<Key, Run> ended =
      Caffeine.newBuilder()
          .maximumSize(MAX_ENDED_IN_MEMORY)
          .expireAfterWrite(Duration.ofHours(1))
          .build();

  private final ExecutorService threads =
      Executors.newFixedThreadPool(
          THREADS,
          work -> {
            Thread daemon = new Thread(work, "pep-apply");
            daemon.setDaemon(true);
            return daemon;
          });

  @Inject
  Runs(PepServer server, FolderRoles roles) {
    this.server = server;
    this.roles = roles;
  }

  public static Feature.Maker maker() {
    return new FeatureModule<>(Runs.class, new Options());
  }

  /** Begins a run in the background, and returns its id. */
  public String begin(Account account, Request request) throws IOException, NotApplied {
    Job job = newJob(account, request);
    inBackground(account, job, workOf(account, request));
    return job.run().id();
  }

  /** Runs on the caller's thread. A run that has found nothing to do or to report is not kept. */
  public Run run(Account account, Request request) throws IOException, NotApplied {
    Job job = newJob(account, request);
    Job.Work work = workOf(account, request);
    admit(account, job);
    carryOut(account, job, work);
    Run run = job.run();
    boolean idle =
        run.tally().of(Tally.Count.CHANGED) == 0 && run.tally().of(Tally.Count.TROUBLED) == 0;
    if (run.commit() && run.state() == Run.State.DONE && idle) {
      filesOf(account).forget(run.id());
    }
    return run;
  }

  private Job newJob(Account account, Request request) {
    Instant now = server.clock().instant();
    Run run =
        new Run(
            RunFiles.newId(now),
            request.commit(),
            request.name(),
            request.folders(),
            now,
            Run.State.RUNNING,
            "",
            new Tally());
    return new Job(
        account.address(), run, Optional.of(filesOf(account)).filter(files -> request.commit()));
  }

  private Job.Work workOf(Account account, Request request) throws IOException, NotApplied {
    request.requireSoundRules();
    Mailbox mailbox = mailboxOf(account);
    Map<String, Folder> folders = new LinkedHashMap<>();
    for (String name : request.folders()) {
      Optional<Folder> folder = mailbox.find(name);
      // James makes the inbox for the first mail.
      if (folder.isEmpty() && !name.equalsIgnoreCase(MailFolders.INBOX)) {
        throw new NotApplied(NotApplied.Kind.MISSING, "There is no folder named \"" + name + "\"");
      }
      folder.ifPresent(found -> folders.put(found.id(), found));
    }
    Decisions decisions = decisionsOf(account, request, mailbox);
    return job -> {
      Optional<Journal> journal =
          Optional.of(filesOf(account).journalOf(job.run().id())).filter(any -> request.commit());
      new Applying(job, mailbox, decisions, journal)
          .over(List.copyOf(folders.values()), request.within());
    };
  }

  private Decisions decisionsOf(Account account, Request request, Mailbox mailbox)
      throws IOException {
    return new Decisions(server, account, request, mailbox, mailbox.firstOf(roles.trashNames()));
  }

  /** For a caller that reads the messages itself, and cannot wait for a whole preview. */
  public Forecast forecast(Account account, Request request) throws IOException, NotApplied {
    request.requireSoundRules();
    Mailbox mailbox = mailboxOf(account);
    return new Forecast(decisionsOf(account, request, mailbox), mailbox, roles);
  }

  /** Begins to take a run back, in the background. An undo that missed messages can be repeated. */
  public void undo(Account account, String id) throws IOException, NotApplied {
    Run run = find(account, id);
    if (!run.commit()) {
      throw new NotApplied(
          NotApplied.Kind.CONFLICT, "That is a preview, which has changed nothing");
    }
    boolean isBack = run.state() == Run.State.UNDONE && run.tally().of(Tally.Count.GONE) == 0;
    if (!isBack && run.state() != Run.State.UNDOING) {
      RunFiles files = filesOf(account);
      Mailbox mailbox = mailboxOf(account);
      Tally tally = Tally.decode(run.tally().encode());
      inBackground(
          account,
          new Job(account.address(), run.with(Run.State.UNDOING, "", tally), Optional.of(files)),
          job -> new Undoing(job, mailbox).by(files.journalOf(id)));
    }
  }

  /** Stops a run or an undo soon, on whichever node has it. What it has changed stays. */
  public void cancel(Account account, String id) throws IOException, NotApplied {
    Job job = underWay.get(keyOf(account, id));
    if (job != null) {
      job.stop(Run.State.CANCELLED);
    } else if (find(account, id).state().isActive()) {
      filesOf(account).askToCancel(id);
    }
  }

  public Run find(Account account, String id) throws IOException, NotApplied {
    Job job = underWay.get(keyOf(account, id));
    if (job != null && !job.hasEnded()) {
      return job.run();
    }
    Optional<Run> here =
        Optional.ofNullable(job == null ? ended.getIfPresent(keyOf(account, id)) : job.run());
    Optional<Run> stored = filesOf(account).find(id);
    // Another node may have undone it since.
    return here.filter(
            run -> stored.isEmpty() ? !run.commit() : stored.get().state() == run.state())
        .or(() -> stored)
        .orElseThrow(() -> new NotApplied(NotApplied.Kind.MISSING, "There is no such run"));
  }

  /** As {@link #find}, once the run is no longer active or the time is up. */
  public Run await(Account account, String id, Duration patience) throws IOException, NotApplied {
    Job job = underWay.get(keyOf(account, id));
    if (job != null) {
      job.await(patience);
      return find(account, id);
    }
    long deadline = System.nanoTime() + patience.toNanos();
    Run run = find(account, id);
    while (run.state().isActive()
        && deadline - System.nanoTime() > 0
        && !Thread.currentThread().isInterrupted()) {
      LockSupport.parkNanos(POLL.toNanos());
      run = find(account, id);
    }
    return run;
  }

  /** The latest committed runs, newest first. */
  public List<Run> list(Account account) throws IOException {
    return filesOf(account).all();
  }

  private void inBackground(Account account, Job job, Job.Work work)
      throws IOException, NotApplied {
    admit(account, job);
    threads.execute(() -> carryOut(account, job, work));
  }

  private void admit(Account account, Job job) throws IOException, NotApplied {
    if (underWay.size() >= MAX_UNDER_WAY || threads.isShutdown()) {
      throw new NotApplied(NotApplied.Kind.CONFLICT, "The server is busy; try again later");
    }
    job.claim();
    underWay.put(keyOf(account, job.run().id()), job);
  }

  private void carryOut(Account account, Job job, Job.Work work) {
    Key key = keyOf(account, job.run().id());
    job.carryOut(work);
    ended.put(key, job.run());
    underWay.remove(key, job);
  }

  private static Key keyOf(Account account, String id) {
    return new Key(account.login(), id);
  }

  private RunFiles filesOf(Account account) {
    return new RunFiles(server.filesOf(account), server.clock());
  }

  private Mailbox mailboxOf(Account account) throws IOException {
    return new Mailbox(server.host(), account, server.limits());
  }

  @Override
  public void start(Chores chores) {
    chores.every(RunFiles.BEAT, "apply-beat", this::beat);
  }

  private void beat() {
    underWay.forEach(
        (key, job) -> {
          try {
            job.beat();
          } catch (IOException e) {
            LOG.warn(
                "the progress of run {} of {} is not recorded: {}",
                key.id(),
                key.login(),
                e.getMessage());
          }
        });
  }

  /** No thread is interrupted, since it may be inside one of James's transactions. */
  @Override
  public void stop() {
    underWay.values().forEach(job -> job.stop(Run.State.INTERRUPTED));
    threads.shutdown();
    try {
      threads.awaitTermination(STOP_PATIENCE.toMillis(), TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
