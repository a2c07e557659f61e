/** The text of one rule file: its outline, its tree, and the mistakes in its syntax. */
package org.plumbline.rules.internal.drl;
