package org.jamespep.matchers.site;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;

class FileCacheTest {
  private record Prefixed(String prefix) implements FileCache.Reader<String> {
    @Override
    public Limit sizeLimit() {
      return Limit.LIST_FILE_BYTES;
    }

    @Override
    public String read(String name, byte[] content) {
      return prefix + new String(content, UTF_8);
    }

    @Override
    public long weigh(String value, int contentBytes) {
      return 10_000;
    }
  }

  private static final class Folder implements FileSource {
    final Map<String, String> files = new ConcurrentHashMap<>();
    final AtomicInteger opens = new AtomicInteger();
    Runnable afterOpen = () -> {};

    @Override
    public String id() {
      return toString();
    }

    @Override
    public Optional<String> version(String name) {
      return Optional.ofNullable(files.get(name));
    }

    @Override
    public InputStream open(String name) {
      opens.incrementAndGet();
      byte[] content = files.get(name).getBytes(UTF_8);
      afterOpen.run();
      return new ByteArrayInputStream(content);
    }
  }

  private final Folder folder = new Folder();
  private final FileCache cache =
      new FileCache(Limits.STANDARD.with(Limit.LIST_FILE_BYTES, 5).with(Limit.CACHE_BYTES, 50_000));

  private Optional<String> get(String name) throws IOException {
    return cache.get(folder, name, new Prefixed(""));
  }

  @Test
  void readsOncePerEdit() throws IOException {
    assertThat(get("a")).isEmpty();
    for (String content : new String[] {"one", "one", "two", "two"}) {
      folder.files.put("a", content);
      assertThat(get("a")).contains(content);
    }
    assertThat(folder.opens).hasValue(2);
    folder.files.clear();
    assertThat(get("a")).isEmpty();
  }

  @Test
  void anEditDuringTheReadCountsNextTime() throws IOException {
    folder.files.put("a", "old");
    folder.afterOpen = () -> folder.files.put("a", "new");
    assertThat(get("a")).contains("old");
    assertThat(get("a")).contains("new");
  }

  @Test
  void sourcesAndReadersAreKeptApart() throws IOException {
    Folder other = new Folder();
    folder.files.put("a", "x");
    other.files.put("a", "x");
    assertThat(get("a")).contains("x");
    assertThat(cache.get(folder, "a", new Prefixed("+"))).contains("+x");
    assertThat(cache.get(other, "a", new Prefixed(""))).contains("x");
    assertThat(other.opens).hasValue(1);
  }

  @Test
  void remembersThatAFileIsTooLarge() throws IOException {
    folder.files.put("big", "123456");
    for (int i = 0; i < 2; i++) {
      assertThatThrownBy(() -> get("big"))
          .isInstanceOf(IOException.class)
          .hasMessageContainingAll("big", "5 (maxListBytes)");
    }
    assertThat(folder.opens).hasValue(1);
    folder.files.put("big", "12345");
    assertThat(get("big")).contains("12345");
  }

  @Test
  void holdsNoMoreThanItsLimit() throws IOException {
    for (int i = 0; i < 40; i++) {
      folder.files.put("f" + i % 20, "x");
      assertThat(get("f" + i % 20)).contains("x");
    }
    assertThat(folder.opens).hasValueGreaterThanOrEqualTo(36);
  }

  @Test
  void threadsShareOneLoad() throws Exception {
    folder.files.put("a", "x");
    folder.afterOpen = () -> LockSupport.parkNanos(50_000_000);
    ExecutorService threads = Executors.newFixedThreadPool(8);
    try {
      for (Future<Optional<String>> result :
          threads.invokeAll(Collections.<Callable<Optional<String>>>nCopies(8, () -> get("a")))) {
        assertThat(result.get()).contains("x");
      }
    } finally {
      threads.shutdown();
    }
    assertThat(folder.opens).hasValue(1);
  }
}
