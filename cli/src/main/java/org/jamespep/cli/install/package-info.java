/**
 * Edits and checks a James's folder, for {@code pep install}, {@code uninstall} and {@code doctor}.
 */
package org.jamespep.cli.install;
