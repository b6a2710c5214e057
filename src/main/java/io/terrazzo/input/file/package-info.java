/** Reading a job's files, and placing what they hold on its grid. */
package io.terrazzo.input.file;
