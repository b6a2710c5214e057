/** What flow simulators read: GRDECL and MODFLOW arrays. */
package io.terrazzo.io.flow;
