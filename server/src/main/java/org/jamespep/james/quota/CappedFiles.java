package org.jamespep.james.quota;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.Optional;
import org.jamespep.mailets.delivery.UserLog;
import org.jamespep.mailets.store.AccountFiles;
import org.jamespep.mailets.store.AccountFiles.StoredFile;
import org.jamespep.mailets.store.AccountFull;
import org.jamespep.mailets.store.Content;
import org.jamespep.mailets.store.Footprint;
import org.jamespep.matchers.site.Limit;
import org.jamespep.matchers.site.Limits;

/**
 * Counts bytes as they are written, and fails the write at the first that the account has no room
 * for.
 */
final class CappedFiles implements AccountFiles {
  // What is let through however full the account is. No message fits in a new state file.
  private static final long NEW_STATE_BYTES = 256;
  private static final long STATE_GROWTH_BYTES = 4 << 10;
  private static final long LOG_ENTRY_BYTES = 256 << 10;

  /** State of which a user or a sender can have any number of files made. */
  private static final List<String> COUNTLESS = List.of(HISTORY, STATE + "downloads/");

  private static final long ALL = Long.MAX_VALUE;

  private final AccountFiles files;
  private final Limits limits;
  private final Usage usage;
  private final Footprint footprint;

  CappedFiles(AccountFiles files, Limits limits, Usage usage) {
    this.files = files;
    this.limits = limits;
    this.usage = usage;
    this.footprint = new Footprint(limits.get(Limit.ACCOUNT_BYTES));
  }

  @Override
  public void append(String name, Content content) throws IOException {
    write(name, ALL, content, counted -> files.append(name, counted));
  }

  @Override
  public void appendToMailbox(String name, Content content) throws IOException {
    write(name, ALL, content, counted -> files.appendToMailbox(name, counted));
  }

  @Override
  public void replace(String name, Content content) throws IOException {
    write(name, 0, content, counted -> files.replace(name, counted));
  }

  @Override
  public void replaceEnd(String name, long keptBytes, Content end) throws IOException {
    write(name, keptBytes, end, counted -> files.replaceEnd(name, keptBytes, counted));
  }

  @FunctionalInterface
  private interface Operation {
    void with(Content counted) throws IOException;
  }

  private void write(String name, long keptBytes, Content content, Operation operation)
      throws IOException {
    long size = files.size(name);
    long before = size > 0 || files.version(name).isPresent() ? footprint.of(size) : 0;
    try (Write write =
        new Write(content, Math.min(keptBytes, size), before, freeUpTo(name, size))) {
      operation.with(write);
      write.succeeded = true;
    }
  }

  /** The size that a file may reach however full the account is. */
  private long freeUpTo(String name, long size) {
    if (name.startsWith(STATE) && COUNTLESS.stream().noneMatch(name::startsWith)) {
      return size == 0 ? NEW_STATE_BYTES : size + STATE_GROWTH_BYTES;
    }
    // Rules can write to the log too, so it is free only up to the size at which it is rotated.
    boolean isLog = name.equals(UserLog.FILE) && size <= limits.get(Limit.LOG_BYTES);
    return isLog ? size + LOG_ENTRY_BYTES : -1;
  }

  private final class Write implements Content, AutoCloseable {
    private final Content content;
    private final long keptBytes;
    private final long footprintBefore;
    private final long freeUpTo;
    private long size;
    private long reserved;
    private boolean succeeded;

    Write(Content content, long keptBytes, long footprintBefore, long freeUpTo) {
      this.content = content;
      this.keptBytes = keptBytes;
      this.footprintBefore = footprintBefore;
      this.freeUpTo = freeUpTo;
    }

    @Override
    public void writeTo(OutputStream target) throws IOException {
      size = keptBytes;
      count(0);
      content.writeTo(
          new FilterOutputStream(target) {
            @Override
            public void write(int next) throws IOException {
              count(1);
              out.write(next);
            }

            @Override
            public void write(byte[] bytes, int offset, int length) throws IOException {
              count(length);
              out.write(bytes, offset, length);
            }
          });
    }

    private void count(int bytes) throws IOException {
      size += bytes;
      long growth = growth();
      if (size > freeUpTo && growth > reserved) {
        if (!usage.reserve(growth - reserved, footprint, files)) {
          throw new AccountFull(limits.describe(Limit.ACCOUNT_BYTES));
        }
        reserved = growth;
      }
    }

    private long growth() {
      return Math.max(0, footprint.of(size) - footprintBefore);
    }

    @Override
    public void close() {
      usage.settle(reserved, succeeded ? growth() : 0);
    }
  }

  @Override
  public String id() {
    return files.id();
  }

  @Override
  public Optional<String> version(String name) throws IOException {
    return files.version(name);
  }

  @Override
  public InputStream open(String name) throws IOException {
    return files.open(name);
  }

  @Override
  public InputStream openText(String name) throws IOException {
    return files.openText(name);
  }

  @Override
  public byte[] slice(String name, long from, int length) throws IOException {
    return files.slice(name, from, length);
  }

  @Override
  public void checkWritable(String name) throws IOException {
    files.checkWritable(name);
  }

  @Override
  public long size(String name) throws IOException {
    return files.size(name);
  }

  @Override
  public void move(String from, String to) throws IOException {
    files.move(from, to);
  }

  @Override
  public boolean delete(String name) throws IOException {
    return files.delete(name);
  }

  @Override
  public List<StoredFile> list(String folder) throws IOException {
    return files.list(folder);
  }

  @Override
  public <T> T exclusively(Work<T> work) throws IOException {
    return files.exclusively(work);
  }
}
