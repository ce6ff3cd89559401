package org.jamespep.james.server;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.Optional;
import org.jamespep.mailets.store.AccountFiles;
import org.jamespep.mailets.store.AccountFiles.StoredFile;
import org.jamespep.mailets.store.Content;

/** The files of an address that cannot safely be the name of a folder: it has none. */
public final class NoFolder implements AccountFiles {
  @Override
  public String id() {
    return "none";
  }

  @Override
  public Optional<String> version(String name) {
    return Optional.empty();
  }

  @Override
  public InputStream open(String name) throws IOException {
    throw new NoSuchFileException(name);
  }

  @Override
  public void checkWritable(String name) throws IOException {
    throw new IOException("this account has no folder");
  }

  @Override
  public void append(String name, Content content) throws IOException {
    checkWritable(name);
  }

  @Override
  public void replace(String name, Content content) throws IOException {
    checkWritable(name);
  }

  @Override
  public long size(String name) {
    return 0;
  }

  @Override
  public void move(String from, String to) throws IOException {
    checkWritable(to);
  }

  @Override
  public boolean delete(String name) {
    return false;
  }

  @Override
  public List<StoredFile> list(String folder) {
    return List.of();
  }

  @Override
  public <T> T exclusively(Work<T> work) throws IOException {
    return work.run();
  }
}
