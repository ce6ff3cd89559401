/**
 * Joins PEP to James: the mailets, handler, routes and health check that operators name in James's
 * files.
 */
package org.jamespep.james;
