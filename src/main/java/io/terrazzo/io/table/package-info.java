/** Points and boreholes in CSV and workbooks. */
package io.terrazzo.io.table;
