/** Comparisons of methods: the papers' tables and the benchmark. */
package io.terrazzo.study;
