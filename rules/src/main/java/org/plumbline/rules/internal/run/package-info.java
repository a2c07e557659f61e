/** Sessions: one for each question, and one over the whole cell. */
package org.plumbline.rules.internal.run;
