package org.jamespep.editor;

import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The page's own files and CodeMirror's, from the class path. */
final class Pages {
  private static final String CODEMIRROR = "/META-INF/resources/webjars/codemirror/5.65.16/";
  private static final Pattern NAME =
      Pattern.compile("(?:cm/((?:[\\w-]+/){1,3}))?([\\w-][\\w.-]*\\.(\\w+))");
  private static final Map<String, String> TYPES =
      Map.of(
          "html", "text/html", "js", "text/javascript", "css", "text/css", "svg", "image/svg+xml");

  private Pages() {}

  static void serve(HttpCall call, String path) throws IOException {
    Matcher name = NAME.matcher(path.isEmpty() ? "index.html" : path);
    String type = name.matches() ? TYPES.get(name.group(3)) : null;
    if (type == null) {
      throw Editor.nothingHere();
    }
    if (!Set.of("GET", "HEAD").contains(call.method())) {
      call.setHeader("Allow", "GET, HEAD");
      throw new Rejection(405, "A page can only be read.");
    }
    String folder = name.group(1) == null ? "web/" : CODEMIRROR + name.group(1);
    try (InputStream in = Pages.class.getResourceAsStream(folder + name.group(2))) {
      if (in == null) {
        throw Editor.nothingHere();
      }
      call.answer(200, type, in.readAllBytes());
    }
  }
}
