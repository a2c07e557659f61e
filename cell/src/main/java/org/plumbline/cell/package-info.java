/**
 * The entry points for a program that embeds the controller. They are thin, and stay as released.
 */
package org.plumbline.cell;
