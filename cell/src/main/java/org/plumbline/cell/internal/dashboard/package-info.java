/** What the page draws, live or in a report. */
package org.plumbline.cell.internal.dashboard;
