/** IP addresses, networks and sets of networks, for IPv4 and IPv6. */
package org.jamespep.matchers.net;
