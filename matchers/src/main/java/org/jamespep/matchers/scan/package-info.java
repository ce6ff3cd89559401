/** What spam scanners have said of a message, and which of their headers are believed. */
package org.jamespep.matchers.scan;
