/** What the controller uses of this module, with no promise to programs that embed it. */
package org.plumbline.planning.internal;
