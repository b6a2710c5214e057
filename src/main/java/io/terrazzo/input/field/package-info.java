/** How a field of a job is described, checked and looked up. */
package io.terrazzo.input.field;
