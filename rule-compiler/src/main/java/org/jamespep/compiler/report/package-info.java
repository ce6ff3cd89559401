/** Describes what a dry run decided, as JSON or for people. */
package org.jamespep.compiler.report;
