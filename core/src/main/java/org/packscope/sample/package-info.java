/** Decoded readings on their way from a decoder to the analyses. */
@NullMarked
package org.packscope.sample;

import org.jspecify.annotations.NullMarked;
