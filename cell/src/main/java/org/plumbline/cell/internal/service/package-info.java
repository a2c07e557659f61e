/** A running controller: its wiring and its routes. */
package org.plumbline.cell.internal.service;
