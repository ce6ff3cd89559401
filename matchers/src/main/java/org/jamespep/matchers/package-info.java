/**
 * The tests of the rule language. Each is a James matcher that can also stand by itself in
 * mailetcontainer.xml.
 */
package org.jamespep.matchers;
