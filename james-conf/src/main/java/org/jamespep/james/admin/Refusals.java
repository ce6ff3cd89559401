package org.jamespep.james.admin;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.apache.james.webadmin.utils.ErrorResponder;
import org.apache.james.webadmin.utils.ErrorResponder.ErrorType;
import org.jamespep.Internal;
import org.jamespep.matchers.site.StateFormat;
import spark.ExceptionHandler;
import spark.HaltException;
import spark.Service;

/** Errors in WebAdmin's own form. */
@Internal
public final class Refusals {
  private Refusals() {}

  public static HaltException invalid(String text) {
    return error(400, ErrorType.INVALID_ARGUMENT, text).haltError();
  }

  static HaltException invalid(String text, String details) {
    return error(400, ErrorType.INVALID_ARGUMENT, text)
        .cause(new IllegalArgumentException(details))
        .haltError();
  }

  public static HaltException notFound(String text) {
    return error(404, ErrorType.NOT_FOUND, text).haltError();
  }

  static HaltException conflict(String text) {
    return error(409, ErrorType.WRONG_STATE, text).haltError();
  }

  public static HaltException notRunning() {
    return unavailable("PepRules is not running");
  }

  static HaltException unavailable(String text) {
    return error(503, ErrorType.WRONG_STATE, text).haltError();
  }

  /**
   * Has the routes at and below a path answer 503 in an outage, also one that begins under them.
   */
  static void duringAnOutage(Service service, String path, BooleanSupplier isOut) {
    String text = "PEP's store is unreachable; try again later";
    for (String paths : List.of(path, path + "/*")) {
      service.before(
          paths,
          (request, response) -> {
            if (isOut.getAsBoolean()) {
              throw unavailable(text);
            }
          });
      service.afterAfter(
          paths,
          (request, response) -> {
            if (Set.of(400, 500).contains(response.status()) && isOut.getAsBoolean()) {
              response.status(503);
              response.body(error(503, ErrorType.WRONG_STATE, text).asString());
            }
          });
    }
  }

  /** Gives the reason when a route meets a state file that it cannot use. James would hide it. */
  public static void explainStateFiles(Service service) {
    ExceptionHandler<IOException> explain =
        (cause, request, response) -> {
          response.status(500);
          response.body(
              error(500, ErrorType.WRONG_STATE, String.valueOf(cause.getMessage())).asString());
        };
    service.exception(StateFormat.UnknownVersion.class, explain);
    service.exception(StateFormat.Damaged.class, explain);
  }

  private static ErrorResponder error(int status, ErrorType type, String text) {
    return ErrorResponder.builder().statusCode(status).type(type).message(text);
  }
}
