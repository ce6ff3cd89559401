package org.jamespep.compiler.export;

import java.util.Collection;
import java.util.stream.Collectors;
import org.jamespep.compiler.Diagnostic;

/** Rules that have errors, or that pairs could not follow. The message shows each such line. */
public final class CannotExport extends Exception {
  private static final long serialVersionUID = 1L;

  record Reason(String file, Diagnostic diagnostic) {}

  CannotExport(Collection<Reason> reasons) {
    super(
        reasons.stream()
            .map(reason -> reason.diagnostic().render(reason.file()))
            .collect(Collectors.joining("\n")));
  }
}
