/** The web server that the editor and downloads share. */
package org.jamespep.james.web;
