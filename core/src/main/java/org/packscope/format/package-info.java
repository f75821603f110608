/** Streaming readers of recordings, recognised by content. */
@NullMarked
package org.packscope.format;

import org.jspecify.annotations.NullMarked;
