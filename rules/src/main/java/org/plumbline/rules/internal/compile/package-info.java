/** From a book to the packages of Drools, and their cache. */
package org.plumbline.rules.internal.compile;
