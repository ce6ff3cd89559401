package org.jamespep.mailets.delivery;

/**
 * Where a rule stands.
 *
 * @param file the name as the rules give it
 * @param line from 1; 0 means the file as a whole
 */
public record Place(String file, int line) {
  @Override
  public String toString() {
    return line == 0 ? file : file + ":" + line;
  }
}
