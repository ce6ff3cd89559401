/** Checks, saves and keeps versions of users' and operators' files, for the editor and WebAdmin. */
package org.jamespep.james.files;
