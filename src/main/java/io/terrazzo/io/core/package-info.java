/** What all formats share: the file being read, reading options, numbers, names, no-data and JSON. */
package io.terrazzo.io.core;
