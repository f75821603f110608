/** Diagnostic protocols on top of CAN. */
@NullMarked
package org.packscope.protocol;

import org.jspecify.annotations.NullMarked;
