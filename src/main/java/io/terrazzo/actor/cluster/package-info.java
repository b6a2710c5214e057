/** Workers on other machines. */
package io.terrazzo.actor.cluster;
