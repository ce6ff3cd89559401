package org.jamespep.james.apply;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A run or an undo that is under way on this node. */
final class Job {
  private static final Logger LOG = LoggerFactory.getLogger(Job.class);

  @FunctionalInterface
  interface Work {
    void doFor(Job job) throws IOException;
  }

  private final String address;
  private final Optional<RunFiles> files;
  private final String owner = UUID.randomUUID().toString();
  private final CountDownLatch ended = new CountDownLatch(1);
  private volatile Run run;
  private volatile Optional<Run.State> stoppedAs = Optional.empty();

  /** A preview has no files. */
  Job(String address, Run run, Optional<RunFiles> files) {
    this.address = address;
    this.run = run;
    this.files = files;
  }

  Run run() {
    return run;
  }

  Tally tally() {
    return run.tally();
  }

  void claim() throws IOException, NotApplied {
    Optional<Run> other = files.isPresent() ? files.get().claim(run, owner) : Optional.empty();
    if (other.isPresent()) {
      throw new NotApplied(
          NotApplied.Kind.CONFLICT,
          "Run " + other.get().id() + " is under way; wait for it, or cancel it");
    }
  }

  boolean isStopped() {
    return stoppedAs.isPresent();
  }

  void stop(Run.State as) {
    stoppedAs = Optional.of(as);
  }

  /** Shows the other nodes that it lives, and returns whether it may go on. */
  boolean beat() throws IOException {
    if (files.isPresent() && !files.get().update(this::run, owner)) {
      stop(Run.State.CANCELLED);
    }
    return !isStopped();
  }

  void carryOut(Work work) {
    try {
      if (!isStopped()) {
        work.doFor(this);
      }
      end(
          stoppedAs.orElse(run.state() == Run.State.UNDOING ? Run.State.UNDONE : Run.State.DONE),
          "");
    } catch (IOException e) {
      LOG.warn("run {} of {} has failed: {}", run.id(), address, e.getMessage());
      end(Run.State.FAILED, String.valueOf(e.getMessage()));
    } catch (RuntimeException | LinkageError | VirtualMachineError e) {
      LOG.error("run {} of {} met a fault", run.id(), address, e);
      end(Run.State.FAILED, "a fault in the server");
    }
  }

  private void end(Run.State state, String error) {
    run = run.with(state, error, run.tally());
    try {
      beat();
    } catch (IOException | RuntimeException e) {
      LOG.warn("the end of run {} of {} is not recorded: {}", run.id(), address, e.getMessage());
    } finally {
      ended.countDown();
    }
  }

  /** Returns whether it has ended. */
  boolean await(Duration patience) throws InterruptedIOException {
    try {
      return ended.await(patience.toMillis(), TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException();
    }
  }

  boolean hasEnded() {
    return ended.getCount() == 0;
  }
}
