package org.jamespep.matchers.smtp;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.jamespep.Internal;
import org.jamespep.matchers.site.FileSource;
import org.jamespep.matchers.site.Site;

/** The folder of the SMTP rules and their lists. */
public record FilterFiles(FileSource source, Names names) {
  /** Lists the files as they are now. */
  public interface Names {
    List<String> list() throws IOException;
  }

  /** A site that may have the folder, for SMTP tests that stand by themselves. */
  @Internal
  public interface Source {
    Optional<FilterFiles> filterFiles();
  }

  static Optional<FilterFiles> of(Site site) {
    return site instanceof Source source ? source.filterFiles() : site.facility(FilterFiles.class);
  }
}
