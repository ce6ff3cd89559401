/**
 * Turns the text of a rule file into a chain of matchers and mailets, with a package for each
 * phase.
 */
package org.jamespep.compiler;
