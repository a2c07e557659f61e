/** An HTTP server that knows nothing of cells. */
package org.plumbline.cell.internal.http;
