/** What tests need from the server: accounts, limits, and a cache of compiled files. */
package org.jamespep.matchers.site;
