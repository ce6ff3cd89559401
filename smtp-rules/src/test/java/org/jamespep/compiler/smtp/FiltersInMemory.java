package org.jamespep.compiler.smtp;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.jamespep.mailets.store.AccountFiles;
import org.jamespep.mailets.store.AccountFiles.StoredFile;
import org.jamespep.mailets.store.Content;

/** A filters folder that fails the test if anything writes to it. */
final class FiltersInMemory implements AccountFiles {
  final Map<String, String> texts = new TreeMap<>();
  final Set<String> faulty = new HashSet<>();
  final Set<String> unreadable = new HashSet<>();

  @Override
  public String id() {
    return "filters";
  }

  @Override
  public Optional<String> version(String name) {
    return Optional.ofNullable(texts.get(name));
  }

  @Override
  public InputStream open(String name) throws IOException {
    if (faulty.contains(name)) {
      throw new IllegalStateException("broken on purpose");
    }
    if (unreadable.contains(name)) {
      throw new IOException("permission denied");
    }
    return new java.io.ByteArrayInputStream(version(name).orElseThrow().getBytes(UTF_8));
  }

  @Override
  public long size(String name) {
    return version(name).orElse("").getBytes(UTF_8).length;
  }

  @Override
  public List<StoredFile> list(String folder) {
    return texts.keySet().stream()
        .map(name -> new StoredFile(name, size(name), Instant.EPOCH))
        .toList();
  }

  @Override
  public void checkWritable(String name) {
    throw new AssertionError(name);
  }

  @Override
  public void append(String name, Content content) {
    throw new AssertionError(name);
  }

  @Override
  public void replace(String name, Content content) {
    throw new AssertionError(name);
  }

  @Override
  public void move(String from, String to) {
    throw new AssertionError(from);
  }

  @Override
  public boolean delete(String name) {
    throw new AssertionError(name);
  }

  @Override
  public <T> T exclusively(Work<T> work) {
    throw new AssertionError("locked");
  }
}
