/** The figures as findings, tables, plots and a page. */
package io.terrazzo.analysis.report;
