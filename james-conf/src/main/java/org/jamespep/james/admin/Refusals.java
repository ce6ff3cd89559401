package org.jamespep.james.admin;

import org.apache.james.webadmin.utils.ErrorResponder;
import org.apache.james.webadmin.utils.ErrorResponder.ErrorType;
import spark.HaltException;

/** Errors in WebAdmin's own form. */
final class Refusals {
  private Refusals() {}

  static HaltException invalid(String text) {
    return error(400, ErrorType.INVALID_ARGUMENT, text).haltError();
  }

  static HaltException invalid(String text, String details) {
    return error(400, ErrorType.INVALID_ARGUMENT, text)
        .cause(new IllegalArgumentException(details))
        .haltError();
  }

  static HaltException notFound(String text) {
    return error(404, ErrorType.NOT_FOUND, text).haltError();
  }

  static HaltException conflict(String text) {
    return error(409, ErrorType.WRONG_STATE, text).haltError();
  }

  static HaltException notRunning() {
    return unavailable("PepRules is not running");
  }

  static HaltException unavailable(String text) {
    return error(503, ErrorType.WRONG_STATE, text).haltError();
  }

  private static ErrorResponder error(int status, ErrorType type, String text) {
    return ErrorResponder.builder().statusCode(status).type(type).message(text);
  }
}
