/** Pattern databases: their filter scores and classes, and searches among them for a data event. */
package io.terrazzo.pattern.filter;
