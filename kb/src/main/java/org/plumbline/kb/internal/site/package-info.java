/** Reads and checks what a site knows: its classes, shapes and tables, and its live facts. */
package org.plumbline.kb.internal.site;
