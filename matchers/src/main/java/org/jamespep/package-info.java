/** PEP for James. The architecture page of the manual says which classes are for outside use. */
package org.jamespep;
