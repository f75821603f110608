/** The way in for other programs: see {@link org.packscope.Packscope}. */
@NullMarked
package org.packscope;

import org.jspecify.annotations.NullMarked;
