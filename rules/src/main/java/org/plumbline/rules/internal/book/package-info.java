/** The files in force: the built-in ones, a site's, and its types of fact. */
package org.plumbline.rules.internal.book;
