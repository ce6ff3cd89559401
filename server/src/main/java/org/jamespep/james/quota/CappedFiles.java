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
import org.jamespep.mailets.store.Content;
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

  private final AccountFiles files;
  private final Limits limits;
  private final Usage usage;

  CappedFiles(AccountFiles files, Limits limits, Usage usage) {
    this.files = files;
    this.limits = limits;
    this.usage = usage;
  }

  @Override
  public void append(String name, Content content) throws IOException {
    long grace = grace(name, files.size(name));
    try (Write write = new Write(content, 0, grace)) {
      files.append(name, write);
      write.succeeded = true;
    }
  }

  @Override
  public void replace(String name, Content content) throws IOException {
    long size = files.size(name);
    try (Write write = new Write(content, size, grace(name, size))) {
      files.replace(name, write);
      write.succeeded = true;
    }
  }

  private long grace(String name, long size) {
    if (name.startsWith(STATE)) {
      return size == 0 ? NEW_STATE_BYTES : STATE_GROWTH_BYTES;
    }
    // Rules can write to the log too, so it is free only up to the size at which it is rotated.
    return name.equals(UserLog.FILE) && size <= limits.get(Limit.LOG_BYTES) ? LOG_ENTRY_BYTES : 0;
  }

  private final class Write implements Content, AutoCloseable {
    private final Content content;
    private final long replaced;
    private final long grace;
    private long written;
    private long reserved;
    private boolean succeeded;

    Write(Content content, long replaced, long grace) {
      this.content = content;
      this.replaced = replaced;
      this.grace = grace;
    }

    @Override
    public void writeTo(OutputStream target) throws IOException {
      written = 0;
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
      written += bytes;
      long growth = written - replaced;
      if (growth > grace && growth > reserved) {
        if (!usage.reserve(growth - reserved, limits.get(Limit.ACCOUNT_BYTES), files)) {
          throw new IOException(
              "the account's files would have more bytes than "
                  + limits.describe(Limit.ACCOUNT_BYTES));
        }
        reserved = growth;
      }
    }

    @Override
    public void close() {
      usage.settle(reserved, succeeded ? Math.max(0, written - replaced) : 0);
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
