/** SNESIM and growth, which draw from search trees. */
package io.terrazzo.method.tree;
