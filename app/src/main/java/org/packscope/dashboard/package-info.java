/** The dashboard's web server: who may ask, its routes, and the pushed updates. */
@NullMarked
package org.packscope.dashboard;

import org.jspecify.annotations.NullMarked;
