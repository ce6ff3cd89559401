package org.jamespep.editor;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import java.io.InputStream;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** One HTTP request and its answer. */
record HttpCall(HttpExchange exchange) {
  private static final ObjectMapper JSON = new ObjectMapper();

  String method() {
    return exchange.getRequestMethod();
  }

  String header(String name) {
    return String.join(",", exchange.getRequestHeaders().getOrDefault(name, List.of()));
  }

  String cookie(String name) {
    return valueOf(name, header("Cookie").split("[;,] *", -1)).orElse("");
  }

  String query(String name) {
    String query = Objects.requireNonNullElse(exchange.getRequestURI().getRawQuery(), "");
    return valueOf(name, query.split("&", -1))
        .map(value -> URLDecoder.decode(value, UTF_8))
        .orElseThrow(() -> new Rejection(400, "The request needs the parameter \"" + name + "\"."));
  }

  private static Optional<String> valueOf(String name, String[] pairs) {
    return Arrays.stream(pairs)
        .filter(pair -> pair.startsWith(name + "="))
        .map(pair -> pair.substring(name.length() + 1))
        .findFirst();
  }

  Form form(int mostBytes) throws IOException {
    byte[] body = exchange.getRequestBody().readNBytes(mostBytes + 1);
    if (body.length > mostBytes) {
      throw new Rejection(413, "The request has more than " + mostBytes + " bytes.");
    }
    try {
      JsonNode fields = JSON.readTree(body);
      if (!fields.isObject()) {
        throw new Rejection(400, "The request is not a JSON object.");
      }
      return new Form(fields);
    } catch (JsonProcessingException | StackOverflowError e) {
      // The Jackson of James 3.8 has no limit on nesting.
      throw new Rejection(400, "The request is not valid JSON.");
    }
  }

  void setHeader(String name, String value) {
    exchange.getResponseHeaders().set(name, value);
  }

  boolean isAnswered() {
    return exchange.getResponseCode() >= 0;
  }

  void answer(int status, Map<String, ?> json) throws IOException {
    answer(status, "application/json", JSON.writeValueAsBytes(json));
  }

  void answer(int status, String type, byte[] body) throws IOException {
    setHeader("Content-Type", type + "; charset=UTF-8");
    if (method().equals("HEAD")) {
      exchange.sendResponseHeaders(status, -1);
    } else {
      exchange.sendResponseHeaders(status, body.length);
      exchange.getResponseBody().write(body);
    }
  }

  void redirect(String location) throws IOException {
    setHeader("Location", location);
    exchange.sendResponseHeaders(302, -1);
  }

  /** Saved mail is a stranger's work, so the browser is told to store it and never to show it. */
  void attach(String name, InputStream content) throws IOException {
    String last = name.substring(name.lastIndexOf('/') + 1);
    String encoded = URLEncoder.encode(last, UTF_8).replace("+", "%20").replace("*", "%2A");
    setHeader("Content-Type", "application/octet-stream");
    setHeader("Content-Disposition", "attachment; filename*=UTF-8''" + encoded);
    exchange.sendResponseHeaders(200, 0);
    content.transferTo(exchange.getResponseBody());
  }
}
