/** What Plumbline's other modules need of the rules, and a program that embeds it does not. */
package org.plumbline.rules.internal;
