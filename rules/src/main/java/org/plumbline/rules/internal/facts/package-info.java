/** Which facts rules can match, and how to read, make and print one. */
package org.plumbline.rules.internal.facts;
