package org.jamespep.cli.sandbox;

import java.io.IOException;

/** The sandbox could not do what was asked. The message is meant for the user. */
public final class SandboxException extends IOException {
  private static final long serialVersionUID = 1L;

  SandboxException(String message) {
    super(message);
  }

  SandboxException(String message, Throwable cause) {
    super(message, cause);
  }
}
