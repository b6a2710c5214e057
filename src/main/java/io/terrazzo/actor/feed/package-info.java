/** What watchers see of a job in progress: patches, restarts and their causes. */
package io.terrazzo.actor.feed;
