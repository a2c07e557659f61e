/** What the groups of commands share: options, the log, and reaching a controller. */
package org.plumbline.cell.internal.cli.common;
