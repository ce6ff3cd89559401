/** Accounts' files in folders on disk, written so that a kill or a full disk leaves them whole. */
package org.jamespep.james.disk;
