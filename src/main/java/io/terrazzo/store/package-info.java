/** A server's users, files, jobs and results on disk. */
package io.terrazzo.store;
