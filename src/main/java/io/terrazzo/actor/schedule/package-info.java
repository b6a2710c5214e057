/** Handing realizations to workers in fair turns, and recording what comes back. */
package io.terrazzo.actor.schedule;
