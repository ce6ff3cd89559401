/**
 * The actions and commands of the rule language. Each is a James mailet that can also stand by
 * itself in mailetcontainer.xml.
 */
package org.jamespep.mailets;
