/** Saved rules, from a folder that has settled through their trial in a process of its own. */
package org.plumbline.cell.internal.reload;
