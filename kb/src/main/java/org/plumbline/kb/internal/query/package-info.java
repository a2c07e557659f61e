/** Keeps a SPARQL query within its time and its memory. Start reading at {@code Budget}. */
package org.plumbline.kb.internal.query;
