/** Finds what is wrong with rules by reading them. */
package org.plumbline.rules.internal.check;
