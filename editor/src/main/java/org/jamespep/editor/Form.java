package org.jamespep.editor;

import com.fasterxml.jackson.databind.JsonNode;

/** The fields of a request's JSON object. */
record Form(JsonNode fields) {
  boolean has(String name) {
    return fields.hasNonNull(name);
  }

  String text(String name) {
    if (!fields.path(name).isTextual()) {
      throw new Rejection(400, "The request needs \"" + name + "\" as text.");
    }
    return fields.path(name).asText();
  }

  String textOrEmpty(String name) {
    return has(name) ? text(name) : "";
  }

  boolean flag(String name) {
    if (!fields.path(name).isBoolean()) {
      throw new Rejection(400, "The request needs \"" + name + "\" as true or false.");
    }
    return fields.path(name).asBoolean();
  }

  int count(String name, int most) {
    JsonNode number = fields.path(name);
    if (!number.isInt() || number.asInt() < 1 || number.asInt() > most) {
      throw new Rejection(
          400, "The request needs \"" + name + "\" as a number from 1 to " + most + ".");
    }
    return number.asInt();
  }
}
