/** What Plumbline's modules share and do not promise to programs that embed it. */
package org.plumbline.ontology.internal;
