/** CCSIM and MS-CCSIM, which find tiles by cross-correlation. */
package io.terrazzo.method.correlation;
