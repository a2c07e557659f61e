/** The shapes of answers, and the reading and writing of JSON. */
package org.plumbline.cell.internal.json;
