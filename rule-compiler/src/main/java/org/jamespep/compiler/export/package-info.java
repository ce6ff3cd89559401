/** Writes a chain as processors for mailetcontainer.xml, for {@code pep compile}. */
package org.jamespep.compiler.export;
