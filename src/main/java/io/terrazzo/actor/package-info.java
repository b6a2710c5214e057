/** What the packages of actors share: settings, thread pools, and the messages between machines. */
package io.terrazzo.actor;
