/** Raw traffic, as an adapter or a recording delivers it. */
@NullMarked
package org.packscope.traffic;

import org.jspecify.annotations.NullMarked;
