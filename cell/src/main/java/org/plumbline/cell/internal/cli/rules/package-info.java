/** The commands of the engineer who edits the rules. */
package org.plumbline.cell.internal.cli.rules;
