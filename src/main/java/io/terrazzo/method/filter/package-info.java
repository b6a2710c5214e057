/** FILTERSIM, modified FILTERSIM and SIMPAT, which paste patterns on a random path. */
package io.terrazzo.method.filter;
