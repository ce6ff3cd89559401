package org.jamespep.mailets.store;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.NoSuchFileException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jamespep.mailets.store.AccountFiles.StoredFile;

/** Files that change only when a whole write succeeds, as every real store promises. */
class FolderInMemory implements AccountFiles {
  final Map<String, byte[]> contents = new HashMap<>();

  @Override
  public InputStream open(String name) throws IOException {
    if (!contents.containsKey(name)) {
      throw new NoSuchFileException(name);
    }
    return new ByteArrayInputStream(contents.get(name));
  }

  @Override
  public long size(String name) {
    return contents.getOrDefault(name, new byte[0]).length;
  }

  @Override
  public void append(String name, Content content) throws IOException {
    replace(
        name,
        out -> {
          out.write(contents.getOrDefault(name, new byte[0]));
          content.writeTo(out);
        });
  }

  @Override
  public void replace(String name, Content content) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    content.writeTo(out);
    contents.put(name, out.toByteArray());
  }

  @Override
  public <T> T exclusively(Work<T> work) throws IOException {
    return work.run();
  }

  @Override
  public String id() {
    throw new UnsupportedOperationException();
  }

  @Override
  public Optional<String> version(String name) {
    throw new UnsupportedOperationException();
  }

  @Override
  public void checkWritable(String name) {
    throw new UnsupportedOperationException();
  }

  @Override
  public void move(String from, String to) {
    throw new UnsupportedOperationException();
  }

  @Override
  public boolean delete(String name) {
    throw new UnsupportedOperationException();
  }

  @Override
  public List<StoredFile> list(String folder) {
    throw new UnsupportedOperationException();
  }
}
