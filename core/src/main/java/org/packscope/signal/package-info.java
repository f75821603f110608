/** Signals as tables: where a number sits in a frame, and what it means. */
@NullMarked
package org.packscope.signal;

import org.jspecify.annotations.NullMarked;
