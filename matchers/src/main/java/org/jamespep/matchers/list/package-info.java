/**
 * List files, read once into a form that is searched in about the same time whatever their length.
 */
package org.jamespep.matchers.list;
