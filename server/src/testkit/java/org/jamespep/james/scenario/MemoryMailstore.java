package org.jamespep.james.scenario;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import javax.mail.Folder;
import javax.mail.Message;
import org.jamespep.compiler.dryrun.StoredMessages;
import org.jamespep.james.server.Mailstore;
import org.jamespep.mailets.delivery.Filing;
import org.jamespep.matchers.message.MessageFile;
import org.jamespep.matchers.message.MessageSource;
import org.jamespep.matchers.message.MessageView;
import org.jamespep.matchers.site.Limits;

/** Mailboxes in memory, which can be made to fail at any change. */
public final class MemoryMailstore implements Mailstore {
  /** Is told of each change before it is made, and may throw. */
  @FunctionalInterface
  public interface Watcher {
    void before(String change) throws IOException;
  }

  private final Map<String, List<MemoryFolder>> folders = new HashMap<>();
  private final AtomicInteger bodiesRead = new AtomicInteger();
  private Watcher watcher = change -> {};
  private int foldersMade;

  public void watch(Watcher next) {
    watcher = next;
  }

  public int bodiesRead() {
    return bodiesRead.get();
  }

  @Override
  public synchronized List<Folder> folders(String login) {
    return folders.getOrDefault(login, List.of()).stream()
        .sorted(Comparator.comparing(Folder::name))
        .map(Folder.class::cast)
        .toList();
  }

  /** Makes it if need be. */
  public synchronized MemoryFolder folder(String login, String name) {
    List<MemoryFolder> own = folders.computeIfAbsent(login, none -> new ArrayList<>());
    for (MemoryFolder folder : own) {
      if (Filing.isSame(folder.name, name)) {
        return folder;
      }
    }
    own.add(new MemoryFolder(Integer.toString(++foldersMade), name.replace('.', '/')));
    return own.get(own.size() - 1);
  }

  public synchronized void delete(String login, String name) {
    folders.get(login).remove(folder(login, name));
  }

  /** Each message as {@code folder: subject flags}, sorted. */
  public synchronized List<String> contents(String login) {
    return folders.getOrDefault(login, List.of()).stream()
        .flatMap(folder -> folder.messages.values().stream().map(each -> describe(folder, each)))
        .sorted()
        .toList();
  }

  private static String describe(Folder folder, Message message) {
    String subject =
        StoredMessages.shown(new MessageView(message.source(), Limits.STANDARD), "subject");
    return (folder.name() + ": " + subject + " " + String.join(" ", message.flags())).strip();
  }

  /** A folder that a test can also fill and rename. */
  public final class MemoryFolder implements Folder {
    private final String id;
    private final NavigableMap<Long, Message> messages = new ConcurrentSkipListMap<>();
    private String name;
    private long lastUid;

    private MemoryFolder(String id, String name) {
      this.id = id;
      this.name = name;
    }

    /** Returns its UID. */
    public long add(String message, Instant arrived, String... flags) {
      return add(
          new Message(
              0, arrived, List.of(flags), new Counted(MessageFile.of(message.getBytes(UTF_8)))));
    }

    private synchronized long add(Message message) {
      lastUid++;
      messages.put(
          lastUid, new Message(lastUid, message.arrived(), message.flags(), message.source()));
      return lastUid;
    }

    public void rename(String next) {
      name = next;
    }

    @Override
    public String id() {
      return id;
    }

    @Override
    public String name() {
      return name;
    }

    @Override
    public synchronized long lastUid() {
      return lastUid;
    }

    @Override
    public long count() {
      return messages.size();
    }

    @Override
    public List<Message> read(Uids range, int most) {
      return messages.subMap(range.first(), true, range.last(), true).values().stream()
          .limit(most)
          .toList();
    }

    private List<Message> toChange(String change, Uids range) throws IOException {
      watcher.before(change);
      return read(range, Integer.MAX_VALUE);
    }

    @Override
    public void moveTo(Uids range, Folder target) throws IOException {
      for (Message message : toChange("move to " + target.name(), range)) {
        ((MemoryFolder) target).add(message);
        messages.remove(message.uid());
      }
    }

    @Override
    public List<Uids> copyTo(Uids range, Folder target) throws IOException {
      return toChange("copy to " + target.name(), range).stream()
          .map(message -> Uids.of(((MemoryFolder) target).add(message)))
          .toList();
    }

    @Override
    public void addFlags(Uids range, Collection<String> flags) throws IOException {
      setFlags(range, all -> all.addAll(flags));
    }

    @Override
    public void removeFlags(Uids range, Collection<String> flags) throws IOException {
      setFlags(range, all -> all.removeAll(flags));
    }

    private void setFlags(Uids range, Consumer<Set<String>> edit) throws IOException {
      for (Message old : toChange("flags", range)) {
        Set<String> flags = new TreeSet<>(old.flags());
        edit.accept(flags);
        messages.put(
            old.uid(), new Message(old.uid(), old.arrived(), List.copyOf(flags), old.source()));
      }
    }

    @Override
    public void expunge(long uid) throws IOException {
      watcher.before("expunge");
      messages.remove(uid);
    }
  }

  private final class Counted implements MessageSource {
    private final MessageFile file;

    Counted(MessageFile file) {
      this.file = file;
    }

    @Override
    public String head() throws IOException {
      return file.head();
    }

    @Override
    public InputStream body() throws IOException {
      bodiesRead.incrementAndGet();
      return file.body();
    }

    @Override
    public InputStream open() throws IOException {
      bodiesRead.incrementAndGet();
      return file.open();
    }

    @Override
    public long size() throws IOException {
      return file.size();
    }
  }
}
