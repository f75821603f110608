/** Measures the true capacity and resistance of cells from rests, counted charge and load steps. */
@NullMarked
package org.packscope.capacity;

import org.jspecify.annotations.NullMarked;
