/** Workbooks, and decision tables to DRL. */
package org.plumbline.rules.internal.table;
