/** What the other modules need of the record, and programs may not rely on. */
package org.plumbline.kb.internal;
