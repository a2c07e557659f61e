/** The one thread that changes state: from an event to a commit, and on to the drivers. */
package org.plumbline.cell.internal.control;
