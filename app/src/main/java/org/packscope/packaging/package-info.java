/** Programs that the build and the launcher run; no user calls them. */
@NullMarked
package org.packscope.packaging;

import org.jspecify.annotations.NullMarked;
