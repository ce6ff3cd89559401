package org.jamespep.compiler.importing.model;

import org.jamespep.Internal;
import org.jamespep.compiler.Diagnostic;
import org.jamespep.matchers.BadSyntax;

/** The file is not a filter of its kind, so nothing is imported. */
@Internal
public final class Unreadable extends Exception {
  private static final long serialVersionUID = 1;

  private final String file;
  private final transient Diagnostic error;

  public Unreadable(String file, Diagnostic error) {
    super(error.message(), null, false, false);
    this.file = file;
    this.error = error;
  }

  /** For a fault of the whole file. */
  public Unreadable(String file, String reason) {
    this(file, Diagnostic.error(1, "", new BadSyntax(reason, 0)));
  }

  public String render() {
    return error.render(file);
  }
}
