/** Linux's own CAN interfaces. */
@NullMarked
package org.packscope.adapter.socketcan;

import org.jspecify.annotations.NullMarked;
