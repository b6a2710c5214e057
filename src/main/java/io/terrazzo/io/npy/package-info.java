/** numpy's arrays. */
package io.terrazzo.io.npy;
