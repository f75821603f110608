/** Byte streams to an adapter: serial ports and TCP. */
@NullMarked
package org.packscope.adapter.link;

import org.jspecify.annotations.NullMarked;
