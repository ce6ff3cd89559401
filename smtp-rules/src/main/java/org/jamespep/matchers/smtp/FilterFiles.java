package org.jamespep.matchers.smtp;

import java.io.IOException;
import java.util.List;
import org.jamespep.matchers.site.FileSource;

/** The filters folder. A site offers it as a facility to SMTP tests that run by themselves. */
public record FilterFiles(FileSource source, Names names) {
  /** Lists the files as they are now. */
  public interface Names {
    List<String> list() throws IOException;
  }
}
