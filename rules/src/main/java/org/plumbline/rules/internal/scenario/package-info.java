/** Runs rules on facts that are written down or made up. */
package org.plumbline.rules.internal.scenario;
