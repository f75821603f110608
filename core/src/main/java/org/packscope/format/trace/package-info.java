/** Readers for the traces of other CAN tools. */
@NullMarked
package org.packscope.format.trace;

import org.jspecify.annotations.NullMarked;
