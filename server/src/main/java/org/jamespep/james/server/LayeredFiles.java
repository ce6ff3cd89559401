package org.jamespep.james.server;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.Optional;
import org.jamespep.matchers.site.FileSource;

/** Several folders as one. A file in an earlier folder hides one of the same name in a later. */
public record LayeredFiles(List<FileSource> layers) implements FileSource {
  @Override
  public String id() {
    return "global";
  }

  @Override
  public Optional<String> version(String name) throws IOException {
    for (FileSource layer : layers) {
      Optional<String> version = layer.version(name);
      if (version.isPresent()) {
        return version;
      }
    }
    return Optional.empty();
  }

  @Override
  public InputStream open(String name) throws IOException {
    return holderOf(name).open(name);
  }

  @Override
  public InputStream openText(String name) throws IOException {
    return holderOf(name).openText(name);
  }

  private FileSource holderOf(String name) throws IOException {
    for (FileSource layer : layers) {
      if (layer.version(name).isPresent()) {
        return layer;
      }
    }
    throw new NoSuchFileException(name);
  }
}
